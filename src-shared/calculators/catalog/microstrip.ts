import { formatNumber } from "../../rf/format";
import type { Answer, Calculator, Given } from "../calculator";
import { fork, input } from "../form/form";
import * as kinds from "../form/kinds";
import { microstripOhms, microstripPermittivity, ratioFor } from "../physics/geometry";
import { dimension } from "../picture";
import { fine, fineLength } from "../text";
import { WANTED_Z0, distributedRows, permittivityInput, velocityFactorIn, velocityRow } from "./cross-section";

const WIDTH = input("width", "Track width", kinds.DIMENSION, { metric: "3", imperial: "0.118" });
const HEIGHT = input("height", "Board thickness", kinds.DIMENSION, { metric: "1.6", imperial: "0.062" });
const PERMITTIVITY = permittivityInput("4.4", "FR-4 about 4.4");

export const microstrip: Calculator = {
  name: "microstrip",
  title: "Microstrip",
  summary: "Z0 of a track over a ground plane, or the width for a Z0.",
  form: [fork("Find", { Z0: [WIDTH], [WIDTH.label]: [WANTED_Z0] }), HEIGHT, PERMITTIVITY],
  calculate,
};

function calculate({ has, read, units }: Given): Answer {
  const ohmsAt = (ratio: number): number => microstripOhms(ratio, read(PERMITTIVITY));
  const ratio = has(WIDTH) ? read(WIDTH) / read(HEIGHT) : ratioFor(read(WANTED_Z0), ohmsAt, 0.01, 100);
  const [widthM, z0Ohms] = [ratio * read(HEIGHT), ohmsAt(ratio)];
  const permittivity = microstripPermittivity(ratio, read(PERMITTIVITY));
  const velocityFactor = velocityFactorIn(permittivity);
  return {
    fields: { z0Ohms, widthM, velocityFactor },
    headline: [
      has(WIDTH) ? ["Z0", fine(z0Ohms, "Ω")] : [WIDTH.label, fineLength(widthM, units)],
      velocityRow(velocityFactor),
    ],
    sections: [
      {
        title: "The line",
        rows: [["Effective εr", formatNumber(permittivity, 4)], ...distributedRows(z0Ohms, velocityFactor, units)],
      },
    ],
    advice: "This is for thin copper with no ground beside the track. Thick copper and solder mask lower Z0 a little.",
    pictures: [{ kind: "strip", width: dimension("W", widthM, units), height: dimension("h", read(HEIGHT), units) }],
  };
}
