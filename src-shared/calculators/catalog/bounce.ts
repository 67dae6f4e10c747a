import { extent, greatest } from "d3-array";
import { linearAxis, roundedAxis } from "../../plot/axes";
import type { Trace } from "../../plot/plot";
import { SPEED_OF_LIGHT } from "../../rf/constants";
import { formatFixed, formatSi } from "../../rf/format";
import { Problem } from "../../rf/problem";
import type { Answer, Calculator, Given, Row } from "../calculator";
import { assumed, fork, input } from "../form/form";
import { VF, Z0 } from "../form/inputs";
import * as kinds from "../form/kinds";
import {
  type LineEnd,
  type Transient,
  settledVolts,
  staircaseAt,
  transientOf,
  voltsAt,
  waveVolts,
} from "../physics/transient";
import type { Picture } from "../picture";

const VOLTS = assumed(input("volts", "Open-circuit voltage", kinds.VOLTS, "12"));
const WIDTH = input("width", "Pulse width", kinds.si("seconds", "s", "1 ps", "1 s", "ns"), "20");
const SOURCE = input("source", "Source resistance", kinds.resistive(kinds.SOURCE_IMPEDANCE), "100");
const LOAD = input("load", "Load", kinds.resistive(kinds.IMPEDANCE, "A resistance, or open or short"), "open");
const LENGTH = input("length", "Length", kinds.LENGTH, { metric: "10", imperial: "33" });
const DELAY = input("delay", "One-way delay", kinds.si("seconds", "s", "1 ps", "1 s", "ns"), "50");

const MOST_TRIPS = 8;
const WIDTHS = { least: 1e-3, most: 1e3 };

export const bounce: Calculator = {
  name: "bounce",
  title: "Steps and pulses",
  summary: "A step or a pulse bouncing on a mismatched, lossless line, and the voltage at both ends.",
  form: [
    fork("Signal", { Step: [VOLTS], Pulse: [VOLTS, WIDTH] }),
    SOURCE,
    LOAD,
    Z0,
    fork("Line", { "Length and velocity factor": [LENGTH, VF], Delay: [DELAY] }),
  ],
  calculate,
};

function calculate({ has, read }: Given): Answer {
  const delayS = has(DELAY) ? read(DELAY) : read(LENGTH) / (read(VF) * SPEED_OF_LIGHT);
  const width = has(WIDTH) ? widthInDelays(read(WIDTH), delayS) : Infinity;
  const transient = transientOf(read(VOLTS), { source: read(SOURCE), load: read(LOAD), line: read(Z0) }, width);
  const { launchedVolts, reflection } = transient;
  const volts = (value: number): string => formatSi(Math.abs(value) < 1e-9 * launchedVolts ? 0 : value, "V");

  const arrivals = tripsOf(transient).map((trip) => {
    const end: LineEnd = trip % 2 === 0 ? "load" : "source";
    const justAfter = trip + 1 + WIDTHS.least / 2;
    return {
      timeS: (trip + 1) * delayS,
      end,
      waveVolts: waveVolts(transient, trip),
      volts: voltsAt(transient, end, justAfter),
    };
  });
  const until = arrivals.length + 1 + (has(WIDTH) ? width : 0);
  const stepSettles = settledVolts(transient);
  const finalVolts = stepSettles !== undefined && has(WIDTH) ? 0 : stepSettles;
  const peakVolts = greatest([...staircaseAt(transient, "load", until).volts, finalVolts ?? 0], Math.abs) ?? 0;
  const rowsAt = (end: LineEnd): Row[] => [
    ["Reflects", formatFixed(reflection[end], 3)],
    ...arrivals
      .filter((arrival) => arrival.end === end)
      .map((at): Row => [`At ${formatSi(at.timeS, "s")}`, volts(at.volts)]),
  ];

  return {
    fields: {
      delayS,
      launchedVolts,
      sourceReflection: reflection.source,
      loadReflection: reflection.load,
      finalVolts,
      arrivals,
    },
    headline: [
      ["First wave", volts(launchedVolts)],
      ["Peak at the load", volts(peakVolts)],
      ["Settles at", finalVolts === undefined ? "never" : volts(finalVolts)],
    ],
    sections: [
      { title: "At the source", rows: rowsAt("source") },
      { title: "At the load", rows: rowsAt("load") },
    ],
    pictures: [
      bothEnds(transient, until, delayS),
      {
        kind: "bounce",
        source: `Source, Γ = ${formatFixed(reflection.source, 2)}`,
        load: `Load, Γ = ${formatFixed(reflection.load, 2)}`,
        trips: arrivals.map((at) => ({ wave: volts(at.waveVolts), arrival: formatSi(at.timeS, "s") })),
      },
    ],
  };
}

function widthInDelays(widthS: number, delayS: number): number {
  if (widthS >= WIDTHS.least * delayS && widthS <= WIDTHS.most * delayS) return widthS / delayS;
  const [least, most] = [WIDTHS.least, WIDTHS.most].map((delays) => formatSi(delays * delayS, "s"));
  throw new Problem("bad-value", `On this line a pulse must be ${least} to ${most} wide. Take a longer one as a step.`);
}

/** Those whose wave is at least a hundredth of the first. */
function tripsOf(transient: Transient): number[] {
  const trips = Array.from({ length: MOST_TRIPS }, (_, trip) => trip);
  return trips.filter((trip) => Math.abs(waveVolts(transient, trip)) >= transient.launchedVolts / 100);
}

function bothEnds(transient: Transient, until: number, delayS: number): Picture {
  const [unit, unitS] = until * delayS < 2e-6 ? ["ns", 1e-9] : until * delayS < 2e-3 ? ["µs", 1e-6] : ["ms", 1e-3];
  const trace = (end: LineEnd, stroke: Pick<Trace, "name" | "color" | "dashed">): Trace & { y: number[] } => {
    const { times, volts } = staircaseAt(transient, end, until);
    return { ...stroke, x: times.map((time) => (time * delayS) / unitS), y: volts };
  };
  const traces = [
    trace("source", { name: "At the source", color: "orange", dashed: true }),
    trace("load", { name: "At the load", color: "blue" }),
  ];
  const [lowest = 0, highest = 1] = extent(traces.flatMap(({ y }) => y));
  return {
    kind: "plot",
    plot: {
      title: "Voltage at both ends",
      x: linearAxis(unit, 0, (until * delayS) / unitS, (time) => formatSi(time * unitS, "s")),
      y: roundedAxis("V", lowest < -1e-9 * highest ? 1.05 * lowest : 0, 1.05 * highest, (volts) =>
        formatSi(volts, "V"),
      ),
      traces,
    },
  };
}
