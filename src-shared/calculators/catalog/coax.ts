import { lineOfRlgc, losslessLine, matchedLineLossDb, rlgcOf } from "../../feedline/line";
import { SPEED_OF_LIGHT, angularFrequency } from "../../rf/constants";
import { formatFrequency, formatNumber, formatSi } from "../../rf/format";
import type { Warning } from "../../rf/problem";
import type { Answer, Calculator, Given } from "../calculator";
import { assumed, input } from "../form/form";
import { AT } from "../form/inputs";
import * as kinds from "../form/kinds";
import { METALS, coaxOhms, skinDepthM, surfaceOhms } from "../physics/geometry";
import { dimension } from "../picture";
import { lossPerLength } from "../text";
import {
  WANTED_Z0,
  distributedRows,
  permittivityInput,
  sizesOf,
  unknownOf,
  velocityFactorIn,
  velocityRow,
} from "./cross-section";

const SHAPE = {
  small: input("inner", "Centre conductor diameter", kinds.DIMENSION, { metric: "0.81", imperial: "0.032" }),
  large: input("outer", "Shield inside diameter", kinds.DIMENSION, { metric: "2.95", imperial: "0.116" }),
  z0: WANTED_Z0,
};
const PERMITTIVITY = permittivityInput("2.25", "Polyethylene 2.25, PTFE 2.1, foam 1.4");
const LOSS_TANGENT = assumed(input("loss-tangent", "Loss tangent", kinds.number("0", "0.2"), "0.0002"));
const METAL = assumed(input("metal", "Metal", kinds.choice(METALS), "copper"));
const LOSS_AT = assumed(AT);

export const coax: Calculator = {
  name: "coax",
  title: "Coax",
  summary: "Z0 and loss from the diameters, or a diameter for a Z0.",
  form: [unknownOf(SHAPE), PERMITTIVITY, LOSS_AT, LOSS_TANGENT, METAL],
  calculate,
};

function calculate(given: Given): Answer {
  const { read, units } = given;
  const frequencyHz = read(LOSS_AT);
  const { smallM, largeM, z0Ohms, found } = sizesOf(SHAPE, given, (ratio) => coaxOhms(ratio, read(PERMITTIVITY)));
  const velocityFactor = velocityFactorIn(read(PERMITTIVITY));

  const ideal = rlgcOf(losslessLine(z0Ohms, velocityFactor, frequencyHz), frequencyHz);
  const ohms = (surfaceOhms(read(METAL), frequencyHz) / Math.PI) * (1 / smallM + 1 / largeM);
  const siemens = angularFrequency(frequencyHz) * ideal.farads * read(LOSS_TANGENT);
  const dbPerM = (cause: object): number => matchedLineLossDb(lineOfRlgc({ ...ideal, ...cause }, frequencyHz), 1);
  const lossDbPerM = dbPerM({ ohms, siemens });
  // The next mode, TE11, fits once its wavelength is the mean circumference.
  const cutoffHz = (2 * velocityFactor * SPEED_OF_LIGHT) / (Math.PI * (smallM + largeM));

  const warnings: Warning[] = [];
  if (skinDepthM(read(METAL), frequencyHz) > smallM / 10) {
    const message = "At this frequency the current is not confined to a thin skin, and the true loss is higher.";
    warnings.push({ code: "beyond-formula", message });
  }
  if (frequencyHz > cutoffHz) {
    const message = `Above ${formatSi(cutoffHz, "Hz")} this coax is also a waveguide, and these figures no longer hold.`;
    warnings.push({ code: "beyond-formula", message });
  }
  return {
    fields: { z0Ohms, innerM: smallM, outerM: largeM, velocityFactor, lossDbPerM },
    headline: [
      found,
      velocityRow(velocityFactor),
      [`Loss at ${formatFrequency(frequencyHz)}`, lossPerLength(lossDbPerM, units)],
    ],
    sections: [
      {
        title: "The line",
        rows: [
          ["Ratio of the diameters", formatNumber(largeM / smallM, 4)],
          ...distributedRows(z0Ohms, velocityFactor, units),
          ["Loss in the conductors", lossPerLength(dbPerM({ ohms }), units)],
          ["Loss in the dielectric", lossPerLength(dbPerM({ siemens }), units)],
          ["Usable up to about", formatSi(cutoffHz, "Hz", 2)],
        ],
      },
    ],
    advice: "The loss is that of smooth, solid conductors. Braid and stranding add to it.",
    pictures: [{ kind: "coax", inner: dimension("d", smallM, units), outer: dimension("D", largeM, units) }],
    warnings,
  };
}
