import { formatFixed, formatNumber } from "../../rf/format";
import type { Warning } from "../../rf/problem";
import type { Answer, Calculator, Given } from "../calculator";
import { assumed, input } from "../form/form";
import * as kinds from "../form/kinds";
import { twistDegrees, twistedPermittivity, twoWireOhms } from "../physics/geometry";
import { dimension } from "../picture";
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
  small: input("wire", "Wire diameter", kinds.DIMENSION, { metric: "0.5", imperial: "0.02" }),
  large: input("outer", "Insulated diameter", kinds.DIMENSION, { metric: "0.9", imperial: "0.035" }),
  z0: { ...WANTED_Z0, example: "100" },
};
const PITCH = input("pitch", "Length of one full twist", kinds.DIMENSION, { metric: "12", imperial: "0.5" });
const PERMITTIVITY = permittivityInput("2.3", "Polyethylene 2.3, PTFE 2.1, enamel 3.5");
// Soft insulation is pressed into the gap between the wires sooner.
const INSULATION = assumed(input("insulation", "Insulation", kinds.choice({ hard: 0.0004, PTFE: 0.001 }), "hard"));

const OVERTWISTED: Warning = {
  code: "beyond-formula",
  message: "Wire twisted to more than 45° kinks and breaks, and the formula does not reach so far. Use a longer twist.",
};

export const twistedPair: Calculator = {
  name: "twisted-pair",
  title: "Twisted pair",
  summary: "Z0 of two insulated wires twisted together, or the wire for a Z0.",
  form: [unknownOf(SHAPE), PITCH, PERMITTIVITY, INSULATION],
  calculate,
};

function calculate(given: Given): Answer {
  const { has, read, units } = given;
  const degreesAt = (outerM: number): number => twistDegrees(outerM, read(PITCH));
  const permittivityAt = (outerM: number): number =>
    twistedPermittivity(read(PERMITTIVITY), degreesAt(outerM), read(INSULATION));
  const { smallM, largeM, z0Ohms, found } = sizesOf(SHAPE, given, (ratio) =>
    twoWireOhms(ratio, permittivityAt(has(SHAPE.large) ? read(SHAPE.large) : ratio * read(SHAPE.small))),
  );
  const velocityFactor = velocityFactorIn(permittivityAt(largeM));
  return {
    fields: { z0Ohms, wireM: smallM, outerM: largeM, velocityFactor },
    headline: [found, velocityRow(velocityFactor)],
    sections: [
      {
        title: "The line",
        rows: [
          ["Angle of the twist", `${formatFixed(degreesAt(largeM), 1)}°`],
          ["Effective εr", formatNumber(permittivityAt(largeM), 4)],
          ...distributedRows(z0Ohms, velocityFactor, units),
        ],
      },
    ],
    advice: "The formula is a fit to measurements. Measure a sample before you wind a transformer with it.",
    pictures: [
      { kind: "pair", wire: dimension("d", smallM, units), spacing: dimension("D", largeM, units), insulated: true },
    ],
    warnings: degreesAt(largeM) > 45 ? [OVERTWISTED] : [],
  };
}
