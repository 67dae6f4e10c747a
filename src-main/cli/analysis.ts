import { carriesSignal, noiseFloorWarnings, transmissionAt } from "#shared/parts/transmission";
import { arg, toDegrees } from "#shared/rf/complex";
import type { Dip } from "#shared/rf/dips";
import {
  NO_VALUE,
  formatCount,
  formatDb,
  formatFixed,
  formatFrequency,
  formatImpedance,
  formatNumber,
  formatOhms,
  formatRange,
  formatSi,
  formatSwr,
} from "#shared/rf/format";
import { figuresAt } from "#shared/rf/interpolate";
import type { Resonance } from "#shared/rf/resonances";
import { summarize } from "#shared/rf/summary";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import { type CommandResult, textTable } from "./output";

/** A long cable has hundreds of dips and resonances. The JSON holds them all. */
const MOST_ROWS = 12;

/** The figures of a sweep, as `analyze` and `sweep` give them. */
export function analysisOf(sweep: Sweep, atHz: readonly number[]): CommandResult {
  const { minSwr, dips, resonances, warnings } = summarize(sweep);
  const at = atHz.map((frequencyHz) => ({ frequencyHz, ...figuresAt(sweep, frequencyHz) }));
  const passed = sweep.s21 ? atHz.map((frequencyHz) => transmissionAt(sweep, frequencyHz)) : [];
  const s21 = passed.map(({ lossDb, s21: value }) => ({
    s21LossDb: lossDb,
    s21PhaseDegrees: lossDb === undefined ? undefined : toDegrees(arg(value)),
  }));
  const points = sweep.frequencyHz.length;
  return {
    fields: {
      points,
      ...rangeOf(sweep),
      minSwr,
      dips: dips.map(({ frequencyHz, swr, bandwidth, q }) => ({ frequencyHz, swr, bandwidth, q })),
      resonances: resonances.map(({ frequencyHz, resistanceOhms, kind }) => ({ frequencyHz, resistanceOhms, kind })),
      at: at.map(({ frequencyHz, swr, returnLossDb, mismatchLossDb, impedance }, i) => ({
        frequencyHz,
        swr,
        returnLossDb,
        mismatchLossDb,
        resistanceOhms: impedance.re,
        reactanceOhms: impedance.im,
        ...s21[i],
      })),
    },
    lines: [
      `${formatCount(points, "point")}, ${formatRange(rangeOf(sweep))}`,
      minSwr
        ? `Least SWR ${formatSwr(minSwr.swr)} at ${formatFrequency(minSwr.frequencyHz)}`
        : "The SWR is infinite at every point.",
      ...(resonances.length === 0 ? ["No resonance (X = 0) in this range."] : []),
      ...section(["Dip", "SWR", "2:1 bandwidth", "Q"], dips.map(dipRow), MOST_ROWS),
      ...section(["Resonance", "R", "Kind"], resonances.map(resonanceRow), MOST_ROWS),
      ...section(
        ["At", "SWR", "Impedance", "Return loss", "Mismatch loss"],
        at.map((figures) => [
          formatFrequency(figures.frequencyHz),
          formatSwr(figures.swr),
          formatImpedance(figures.impedance),
          formatDb(figures.returnLossDb),
          formatDb(figures.mismatchLossDb),
        ]),
      ),
      ...section(
        ["At", "S21 loss", "S21 phase"],
        s21.map(({ s21LossDb = NaN, s21PhaseDegrees }, i) => [
          formatFrequency(atHz[i]),
          formatDb(s21LossDb),
          s21PhaseDegrees === undefined ? NO_VALUE : `${formatFixed(s21PhaseDegrees, 1)}°`,
        ]),
      ),
    ],
    // Programs save S21 with every antenna, where it is all noise and nobody asks for it.
    warnings: [...warnings, ...(sweep.s21 && carriesSignal(sweep.s21) ? noiseFloorWarnings(passed) : [])],
  };
}

function dipRow({ frequencyHz, swr, bandwidth, q = NaN }: Dip): string[] {
  const width = bandwidth && `${formatSi(bandwidth.stopHz - bandwidth.startHz, "Hz")} (${formatRange(bandwidth)})`;
  return [formatFrequency(frequencyHz), formatSwr(swr), width ?? NO_VALUE, formatNumber(q, 2)];
}

function resonanceRow({ frequencyHz, resistanceOhms, kind }: Resonance): string[] {
  return [formatFrequency(frequencyHz), formatOhms(resistanceOhms), kind];
}

function section(heading: string[], rows: string[][], mostRows = Infinity): string[] {
  if (rows.length === 0) return [];
  const more = rows.length > mostRows ? [`and ${rows.length - mostRows} more (--json lists them all)`] : [];
  return ["", ...textTable([heading, ...rows.slice(0, mostRows)]), ...more];
}
