import { linearAxis } from "../../plot/axes";
import { formatFixed } from "../../rf/format";
import type { Answer, Calculator, Given } from "../calculator";
import { assumed, fork, input } from "../form/form";
import { AT } from "../form/inputs";
import * as kinds from "../form/kinds";
import { METALS, skinDepthM, surfaceOhms } from "../physics/geometry";
import { lengthAxis, stepsTo } from "../picture";
import { fine, fineLength } from "../text";

const METAL = assumed(input("metal", "Metal", kinds.choice(METALS), "copper"));
const CONDUCTIVITY = input("conductivity", "Conductivity", kinds.si("S/m", "S/m", "1 mS/m", "1000 MS/m", "MS/m"), "10");
const PERMEABILITY = assumed(input("permeability", "Relative permeability", kinds.number("0.9", "1000000"), "1"));

/** Below this many skin depths flows less than 1 % of the current. */
const DEPTHS = 5;

export const skinDepth: Calculator = {
  name: "skin-depth",
  title: "Skin depth",
  summary: "How deep RF current flows in a conductor.",
  form: [AT, fork("Conductor", { "A common metal": [METAL], "Any material": [CONDUCTIVITY, PERMEABILITY] })],
  calculate,
};

function calculate({ has, read, units }: Given): Answer {
  const metal = has(METAL) ? read(METAL) : { siemensPerM: read(CONDUCTIVITY), permeability: read(PERMEABILITY) };
  const fields = { skinDepthM: skinDepthM(metal, read(AT)), surfaceOhms: surfaceOhms(metal, read(AT)) };
  const x = stepsTo(DEPTHS * fields.skinDepthM, 100);
  return {
    fields,
    headline: [
      ["Skin depth", fineLength(fields.skinDepthM, units)],
      ["Surface resistance, per square", fine(fields.surfaceOhms, "Ω")],
    ],
    sections: [],
    advice: `Metal deeper than ${fineLength(DEPTHS * fields.skinDepthM, units)} carries less than 1 % of the current.`,
    pictures: [
      {
        kind: "plot",
        plot: {
          title: "Current below the surface",
          x: lengthAxis(0, DEPTHS * fields.skinDepthM, units),
          y: linearAxis("%", 0, 100, (share) => `${formatFixed(share, 1)} %`),
          traces: [
            { name: "Current density", color: "blue", x, y: x.map((m) => 100 * Math.exp(-m / fields.skinDepthM)) },
          ],
          pins: [{ value: fields.skinDepthM, label: "δ" }],
        },
      },
    ],
  };
}
