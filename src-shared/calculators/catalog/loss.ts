import { constantsOf } from "../../feedline/library";
import { matchedLineLossDb } from "../../feedline/line";
import { linearAxis, swrAxis } from "../../plot/axes";
import { formatDb, formatSwr } from "../../rf/format";
import { Problem } from "../../rf/problem";
import { powerRatioOf, rhoOfSwr } from "../../rf/reflection";
import type { Answer, Calculator, Given, Row } from "../calculator";
import { fork, input } from "../form/form";
import { AT, CABLE, POWER, lengthOn } from "../form/inputs";
import * as kinds from "../form/kinds";
import { lossBetweenDb, mismatchedLossDb, rhoBehindLoss, swrBehindLoss } from "../physics/attenuation";
import { type Picture, stepsTo } from "../picture";
import { fine, percent } from "../text";

const ANTENNA = input("antenna-swr", "SWR at the antenna", kinds.SWR, "10");
const SHACK = input("shack-swr", "SWR at the shack", kinds.SWR, "1.5");
const LOSS = input("loss", "Matched loss", kinds.DECIBELS, "3");
const LENGTH = input("length", "Length", kinds.LINE_LENGTH, { metric: "30", imperial: "100" });

const FEEDLINE = fork("Feedline", { "Loss in dB": [LOSS], "From the library": [CABLE, LENGTH, AT] });

export const loss: Calculator = {
  name: "loss",
  title: "SWR through a loss",
  summary: "How much of an antenna's SWR a lossy feedline hides, in either direction.",
  form: [
    fork("Find", {
      [SHACK.label]: [ANTENNA, FEEDLINE],
      [ANTENNA.label]: [SHACK, FEEDLINE],
      [LOSS.label]: [ANTENNA, SHACK],
    }),
    POWER,
  ],
  calculate,
};

function calculate(given: Given): Answer {
  const { has, read } = given;
  const lossDb = lossGiven(given);
  const antennaSwr = has(ANTENNA) ? read(ANTENNA) : antennaSwrBehind(read(SHACK), lossDb);
  const shackSwr = has(SHACK) ? read(SHACK) : swrBehindLoss(antennaSwr, lossDb);
  const totalLossDb = mismatchedLossDb(antennaSwr, lossDb);
  const arriving = powerRatioOf(-totalLossDb);
  const headline: Row[] = [
    [SHACK.label, formatSwr(shackSwr)],
    [ANTENNA.label, formatSwr(antennaSwr)],
    [LOSS.label, formatDb(lossDb)],
  ];
  return {
    fields: { antennaSwr, shackSwr, lossDb, totalLossDb, deliveredW: read(POWER) * arriving },
    headline,
    sections: [
      {
        title: "Loss",
        rows: [
          ["Added by the SWR", formatDb(totalLossDb - lossDb)],
          ["Total", formatDb(totalLossDb)],
        ],
      },
      {
        title: "Power",
        rows: [
          ["Reaches the antenna", `${fine(read(POWER) * arriving, "W")} (${percent(arriving)})`],
          ["Heats the feedline", fine(read(POWER) * (1 - arriving), "W")],
        ],
      },
    ],
    pictures: [hiding(antennaSwr, lossDb)],
  };
}

function lossGiven({ has, read }: Given): number {
  if (has(LOSS)) return read(LOSS);
  if (has(CABLE)) {
    const line = constantsOf(read(CABLE), read(AT));
    return matchedLineLossDb(line, lengthOn(line, read(LENGTH)));
  }
  if (read(SHACK) > read(ANTENNA)) {
    throw new Problem(
      "no-solution",
      "Loss only lowers the SWR, so it cannot be higher at the shack than at the antenna. Check both values.",
    );
  }
  if (read(SHACK) === 1) throw new Problem("no-solution", "An SWR of exactly 1 at the shack does not tell the loss.");
  return lossBetweenDb(read(ANTENNA), read(SHACK));
}

function antennaSwrBehind(shackSwr: number, lossDb: number): number {
  if (rhoBehindLoss(rhoOfSwr(shackSwr), -lossDb) <= 1 + 1e-9) return swrBehindLoss(shackSwr, -lossDb);
  throw new Problem(
    "no-solution",
    `No antenna can read SWR ${formatSwr(shackSwr)} behind ${formatDb(lossDb)}: even an open or a short reads only ` +
      `${formatSwr(swrBehindLoss(Infinity, lossDb))}. The loss is less than you think, or the fault is in the feedline.`,
  );
}

function hiding(antennaSwr: number, lossDb: number): Picture {
  const mostDb = Math.max(6, Math.ceil(1.5 * lossDb));
  const x = stepsTo(mostDb, 240);
  const behind = (swr: number): number[] => x.map((decibels) => swrBehindLoss(swr, decibels));
  return {
    kind: "plot",
    plot: {
      title: "SWR at the shack against matched loss",
      x: linearAxis("dB", 0, mostDb, formatDb),
      y: swrAxis(Math.max(3, antennaSwr)),
      traces: [
        { name: "This antenna", color: "blue", x, y: behind(antennaSwr) },
        { name: "An open or a short", color: "grey", dashed: true, x, y: behind(Infinity) },
      ],
      pins: [{ value: lossDb, label: formatDb(lossDb) }],
    },
  };
}
