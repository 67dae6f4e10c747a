import { formatNumber } from "../../rf/format";
import type { Answer, Calculator, Given } from "../calculator";
import { assumed, input } from "../form/form";
import * as kinds from "../form/kinds";
import { twoWireOhms } from "../physics/geometry";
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
  small: input("wire", "Wire diameter", kinds.DIMENSION, { metric: "2", imperial: "0.081" }),
  large: input("spacing", "Spacing between centres", kinds.DIMENSION, { metric: "150", imperial: "6" }),
  z0: { ...WANTED_Z0, example: "450" },
};
const PERMITTIVITY = assumed(permittivityInput("1", "Bare wire 1, window line about 1.2"));

export const twoWire: Calculator = {
  name: "two-wire",
  title: "Two wires",
  summary: "Z0 of open-wire line, or the spacing or wire for a Z0.",
  form: [unknownOf(SHAPE), PERMITTIVITY],
  calculate,
};

function calculate(given: Given): Answer {
  const { read, units } = given;
  const { smallM, largeM, z0Ohms, found } = sizesOf(SHAPE, given, (ratio) => twoWireOhms(ratio, read(PERMITTIVITY)));
  const velocityFactor = velocityFactorIn(read(PERMITTIVITY));
  return {
    fields: { z0Ohms, wireM: smallM, spacingM: largeM, velocityFactor },
    headline: [found, velocityRow(velocityFactor)],
    sections: [
      {
        title: "The line",
        rows: [
          ["Spacing over diameter", formatNumber(largeM / smallM, 4)],
          ...distributedRows(z0Ohms, velocityFactor, units),
        ],
      },
    ],
    advice: "εr stands for all the space around the wires. Insulation and spacers raise it, and lower Z0.",
    pictures: [
      { kind: "pair", wire: dimension("d", smallM, units), spacing: dimension("D", largeM, units), insulated: false },
    ],
  };
}
