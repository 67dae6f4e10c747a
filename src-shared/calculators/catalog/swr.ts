import { linearAxis, roundedAxis } from "../../plot/axes";
import { ONE, abs, add, complex, polar } from "../../rf/complex";
import { formatDb, formatFixed, formatSwr } from "../../rf/format";
import { Problem } from "../../rf/problem";
import {
  deliveredFraction,
  mismatchLossDb,
  peakVolts,
  powerRatioOf,
  reflectedFraction,
  returnLossDb,
  rhoOfReturnLoss,
  rhoOfSwr,
  swrOf,
} from "../../rf/reflection";
import type { Answer, Calculator, Given } from "../calculator";
import { assumed, fork, input, oneOf } from "../form/form";
import { Z0 } from "../form/inputs";
import * as kinds from "../form/kinds";
import { reflectionOfPhasors, terminalsOf } from "../physics/driven-line";
import { type Picture, stepsTo } from "../picture";
import { fine, percent } from "../text";

const SWR = input("swr", "SWR", kinds.SWR, "2");
const RHO = input("rho", "Reflection coefficient ρ", kinds.number("0", "1"), "0.2");
const RETURN_LOSS = input("return-loss", "Return loss", kinds.DECIBELS, "14");
const MISMATCH_LOSS = input("mismatch-loss", "Mismatch loss", kinds.DECIBELS, "0.5");
const LOAD = input("load", "Load impedance", kinds.IMPEDANCE, "100+j50");
const FORWARD = assumed(input("forward", "Forward power", kinds.WATTS, "100"));
const REFLECTED = input("reflected", "Reflected power", kinds.si("watts", "W", "0 W", "10 MW"), "4");
const DELIVERED = input("delivered", "Delivered power", kinds.WATTS, "100");

const POWER = oneOf("Power known as", FORWARD, REFLECTED, DELIVERED);
const MISMATCHES = [SWR, RHO, RETURN_LOSS, MISMATCH_LOSS, LOAD];

export const swr: Calculator = {
  name: "swr",
  title: "SWR and power",
  summary: "SWR, return loss and the three powers from any one of them, with the peak voltage and current.",
  form: [
    fork("Mismatch known as", {
      ...Object.fromEntries(MISMATCHES.map((known) => [known.label, [known, POWER]])),
      "Wattmeter readings": [FORWARD, REFLECTED],
    }),
    Z0,
  ],
  calculate,
};

function calculate(given: Given): Answer {
  const z0Ohms = given.read(Z0);
  const rho = rhoGiven(given);
  const forwardW = forwardGiven(given, rho);
  const forwardVolts = peakVolts(forwardW, z0Ohms, 1);
  const fields = {
    swr: swrOf(rho),
    rho,
    returnLossDb: returnLossDb(rho),
    mismatchLossDb: mismatchLossDb(rho),
    forwardW,
    reflectedW: forwardW * reflectedFraction(rho),
    deliveredW: forwardW * deliveredFraction(rho),
    peakVolts: forwardVolts * (1 + rho),
    peakAmps: (forwardVolts * (1 + rho)) / z0Ohms,
  };
  return {
    fields,
    headline: [
      ["SWR", formatSwr(fields.swr)],
      ["Return loss", formatDb(fields.returnLossDb, 2)],
      ["Reflection coefficient ρ", formatFixed(rho, 4)],
      ["Mismatch loss", formatDb(fields.mismatchLossDb, 3)],
    ],
    sections: [
      {
        title: "Power",
        rows: [
          ["Forward", fine(forwardW, "W")],
          ["Reflected", `${fine(fields.reflectedW, "W")} (${percent(reflectedFraction(rho))})`],
          ["Delivered", `${fine(fields.deliveredW, "W")} (${percent(deliveredFraction(rho))})`],
        ],
      },
      {
        title: "On a lossless line",
        rows: [
          ["Peak voltage", fine(fields.peakVolts, "V")],
          ["Peak current", fine(fields.peakAmps, "A")],
          ["Impedance", `${fine(z0Ohms / fields.swr, "Ω")} to ${fine(z0Ohms * fields.swr, "Ω")}`],
        ],
      },
    ],
    pictures: [standingWave(forwardVolts, rho)],
  };
}

function rhoGiven({ has, read }: Given): number {
  if (has(SWR)) return rhoOfSwr(read(SWR));
  if (has(RHO)) return read(RHO);
  if (has(RETURN_LOSS)) return rhoOfReturnLoss(read(RETURN_LOSS));
  if (has(MISMATCH_LOSS)) return Math.sqrt(1 - powerRatioOf(-read(MISMATCH_LOSS)));
  if (has(LOAD)) return Math.min(1, abs(reflectionOfPhasors(terminalsOf(read(LOAD)), complex(read(Z0)))));
  if (read(REFLECTED) <= read(FORWARD)) return Math.sqrt(read(REFLECTED) / read(FORWARD));
  throw new Problem("bad-value", "The reflected power cannot be more than the forward power. Is the meter reversed?");
}

function forwardGiven({ has, read }: Given, rho: number): number {
  if (has(FORWARD)) return read(FORWARD);
  const [known, fraction] = has(REFLECTED) ? [REFLECTED, reflectedFraction(rho)] : [DELIVERED, deliveredFraction(rho)];
  if (fraction > 0 && read(known) > 0) return read(known) / fraction;
  throw new Problem(
    "no-solution",
    `A ${known.label.toLowerCase()} of ${read(known)} W at SWR ${formatSwr(swrOf(rho))} does not tell the forward power. Give that instead.`,
  );
}

function standingWave(forwardVolts: number, rho: number): Picture {
  const x = stepsTo(1, 240);
  const y = x.map((waves) => forwardVolts * abs(add(ONE, polar(rho, 4 * Math.PI * waves))));
  return {
    kind: "plot",
    plot: {
      title: "Standing wave over one wavelength",
      x: linearAxis("λ", 0, 1, (waves) => `${formatFixed(waves, 3)} λ`),
      y: roundedAxis("V peak", 0, 2 * forwardVolts, (volts) => fine(volts, "V")),
      traces: [
        { name: "Voltage", color: "blue", x, y },
        { name: "Forward wave alone", color: "grey", dashed: true, x, y: x.map(() => forwardVolts) },
      ],
    },
  };
}
