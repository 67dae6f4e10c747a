import { extent, least } from "d3-array";
import { type Advice, advise, dipFor } from "../antenna/advice";
import type { Antenna } from "../antenna/antenna";
import { ownResonance } from "../antenna/dip";
import { type SweepDoubts, hasUnsignedX } from "../antenna/doubts";
import { apart, canReach } from "../antenna/neighbourhood";
import { swrAfter } from "../antenna/plan";
import { antennaOf } from "../antenna/steps";
import type { Corrected } from "../correction/correct";
import type { FeedlineUse } from "../feedline/feedline";
import { DEFAULT_BUILD_OPTIONS } from "../matching/build-options";
import type { MatchJob } from "../matching/job";
import { spoiledBands } from "../matching/prediction";
import { type Suggestion, suggest, sweepToMatch } from "../matching/suggestion";
import { measuredTask } from "../matching/task";
import { type BandReach, needOf } from "../matching/tuners/band-table";
import { chosenTuner } from "../matching/tuners/catalog";
import { GOOD_SWR } from "../matching/tuners/tuner";
import type { Trace } from "../plot/plot";
import { type Band, bandAt, surroundings } from "../rf/bands";
import type { Dip } from "../rf/dips";
import { covers, evenGrid } from "../rf/grid";
import { figuresAt, impedanceAt } from "../rf/interpolate";
import { attempt } from "../rf/problem";
import type { Figures } from "../rf/reflection";
import type { Resonance } from "../rf/resonances";
import { nearestTo, summarize } from "../rf/summary";
import { type FrequencyRange, type Sweep, rangeOf } from "../rf/sweep";
import type { Job } from "./job";

// Every figure of a sweep and the one recommendation, as data. The headline, the Trim card, Match's suggestion, the
// phone, the report and the command line only word this, so they cannot disagree.

export interface Assessment {
  /** What it was made for. */
  readonly antenna: Antenna;
  readonly advice: Advice;
  /** None where the sweep does not reach the target on show. */
  readonly shown?: TargetFigures;
  /** In the order of the targets. */
  readonly bands: readonly BandAssessment[];
  /** The SWR over frequency once the advised change is made. NaN parts one band from the next. */
  readonly predicted?: Pick<Trace, "x" | "y">;
  /** For the target on show. None where the sweep carries no advice. */
  readonly matching?: Suggestion;
}

export interface TargetFigures extends Figures {
  readonly frequencyHz: number;
  /** At the analyzer, where a feedline has moved the sweep. */
  readonly shackSwr?: number;
  readonly dip?: Dip;
  /** A cable or a matching unit makes crossings of X = 0 too. */
  readonly resonance?: Resonance & { readonly isOwn: boolean };
}

export interface BandAssessment {
  readonly targetHz: number;
  readonly dipHz?: number;
  /** None where the sweep does not reach the target. */
  readonly now?: BandState;
  /** Once the advised change is made; none where none is advised. */
  readonly after?: BandState;
}

export interface BandState {
  /** At the target, and what it takes to work there. */
  readonly swr: number;
  readonly need: BandReach | "tuner-needed";
  /** Over as much of the band as was measured. */
  readonly leastSwr: number;
  readonly mostSwr: number;
  /** The SWR in even steps over the band's surroundings; NaN where nothing was measured. */
  readonly curve: readonly number[];
}

export interface AssessmentInput extends Pick<Corrected, "sweep" | "shack">, SweepDoubts {
  readonly antenna: Antenna;
  readonly bands: readonly Band[];
  /** The target on show; the first that is wanted, when left out. */
  readonly shownHz?: number;
  /** Without it nothing is suggested, and no tuner is known. */
  readonly match?: MatchJob;
  readonly feedline?: FeedlineUse;
}

const CURVE_POINTS = 41;

/** Given the assessment of the sweep before, its suggestion stays for as long as it is nearly as good. */
export function assess(input: AssessmentInput, before?: Assessment): Assessment {
  const { sweep, antenna, bands, shownHz = antenna.targetsHz[0] } = input;
  const advice = advise(sweep, antenna, bands, input);
  const ratios = advice.action === "trim" ? advice.plan?.ratios : undefined;
  const wanted = antenna.targetsHz.map((targetHz, i) => ({
    targetHz,
    dipHz: advice.dips[i]?.frequencyHz,
    now: bandState(input, targetHz, 1),
    after: ratios && bandState(input, targetHz, ratios[i], advice.dips[i]),
  }));
  const shown = covers(sweep.frequencyHz, shownHz) ? targetFigures(input, advice, shownHz) : undefined;
  const swrAfterTrim = wanted.find(({ targetHz }) => targetHz === shownHz)?.after?.swr;
  const matching = shown && attempt(() => suggestionFor(input, advice, shownHz, swrAfterTrim, before?.matching)).value;
  return {
    antenna,
    advice,
    shown,
    bands: wanted,
    predicted: ratios && predictedCurve(sweep, antenna, ratios),
    matching,
  };
}

export function inputOf(
  view: Pick<Corrected, "sweep" | "shack"> & SweepDoubts,
  job: Job,
  bands: readonly Band[],
  feedline?: FeedlineUse,
): AssessmentInput {
  const { sweep, shack, warnings, doubtful } = view;
  const antenna = antennaOf(job.trim, job.targetHz, sweep.origin.simulated);
  return { sweep, shack, warnings, doubtful, antenna, bands, shownHz: job.targetHz, match: job.match, feedline };
}

function targetFigures({ sweep, shack, antenna }: AssessmentInput, advice: Advice, frequencyHz: number): TargetFigures {
  const wanted = antenna.targetsHz.indexOf(frequencyHz);
  const dip = wanted < 0 ? dipFor(sweep, frequencyHz, antenna) : advice.dips[wanted];
  const nearHz = dip?.frequencyHz ?? frequencyHz;
  const resonance = nearestTo(
    summarize(sweep).resonances.filter((found) => canReach(found.frequencyHz, frequencyHz)),
    nearHz,
  );
  const own = resonance && ownResonance(sweep, nearHz, antenna.type === "end-fed" || antenna.type === "ocf");
  const isOwn =
    own !== undefined && apart(own.frequencyHz, resonance?.frequencyHz ?? NaN) < 1e-3 && advice.action !== "mend-feed";
  return {
    ...figuresAt(sweep, frequencyHz),
    frequencyHz,
    shackSwr: shack && figuresAt(shack, frequencyHz).swr,
    dip,
    resonance: resonance && { ...resonance, isOwn },
  };
}

/** What a band's small curve spans: the band, or just the target where it lies in none, and a margin. */
export function bandAround(bands: readonly Band[], targetHz: number): { band: FrequencyRange; drawn: FrequencyRange } {
  const band = bandAt(bands, targetHz) ?? { startHz: targetHz, stopHz: targetHz };
  return { band, drawn: surroundings(band) };
}

/** A band once the curve has moved up by `ratio`. */
function bandState(input: AssessmentInput, targetHz: number, ratio: number, dip?: Dip): BandState | undefined {
  const { sweep, bands, match, feedline } = input;
  const swrAt = (hz: number): number => (covers(sweep.frequencyHz, hz / ratio) ? swrAfter(sweep, hz, ratio) : NaN);
  if (Number.isNaN(swrAt(targetHz))) return undefined;
  const swr = swrAfter(sweep, targetHz, ratio, dip);
  const { band, drawn } = bandAround(bands, targetHz);
  const [leastSwr = swr, mostSwr = swr] = extent([swr, ...evenGrid(band, CURVE_POINTS).map(swrAt)]);
  const load = impedanceAt(match ? sweepToMatch(match, input, feedline) : sweep, targetHz / ratio);
  const task = { ...DEFAULT_BUILD_OPTIONS, ...match, load, frequencyHz: targetHz, referenceOhms: sweep.referenceOhms };
  const need = needOf(task, match && attempt(() => chosenTuner(match)).value);
  return { swr, need, leastSwr, mostSwr, curve: Array.from(evenGrid(drawn, CURVE_POINTS), swrAt) };
}

function suggestionFor(
  input: AssessmentInput,
  advice: Advice,
  atHz: number,
  swrAfterTrim?: number,
  before?: Suggestion,
): Suggestion | undefined {
  const { match, feedline, antenna, bands } = input;
  // A broken feed has an impedance like any other, and a network could be worked out for it.
  if (advice.action === "mend-feed" || advice.reason === "filter") return { kind: "no-antenna" };
  if (!match || advice.reason === "not-calibrated" || hasUnsignedX(input)) return undefined;
  const [sweep, tuner] = [sweepToMatch(match, input, feedline), chosenTuner(match)];
  const task = measuredTask(match, sweep, atHz);
  const suggestion = suggest(task, tuner, before);
  if (suggestion.kind !== "network") return suggestion;
  if (swrAfterTrim !== undefined && swrAfterTrim <= GOOD_SWR) return { kind: "trim-first", swr: swrAfterTrim };
  return { ...suggestion, spoils: spoiledBands(suggestion.solution.elements, sweep, task, antenna.targetsHz, bands) };
}

/** Around each target only: further off, the change may move the curve by another amount. */
function predictedCurve(sweep: Sweep, antenna: Antenna, ratios: readonly number[]): Assessment["predicted"] {
  const { startHz, stopHz } = rangeOf(sweep);
  const pieces = antenna.targetsHz.flatMap((targetHz, i) => {
    const marginHz = targetHz * Math.max(0.1, 1.5 * Math.abs(ratios[i] - 1));
    const grid = evenGrid(
      { startHz: Math.max(startHz, targetHz - marginHz), stopHz: Math.min(stopHz, targetHz + marginHz) },
      121,
    );
    const isOwn = (hz: number): boolean => least(antenna.targetsHz, (other) => apart(other, hz)) === targetHz;
    const x = Array.from(grid).filter(isOwn);
    // The last point of each piece is left blank, to part it from the next.
    return x.map((hz, k) => [
      hz,
      k < x.length - 1 && covers(sweep.frequencyHz, hz / ratios[i]) ? swrAfter(sweep, hz, ratios[i]) : NaN,
    ]);
  });
  pieces.sort(([a], [b]) => a - b);
  return { x: pieces.map(([hz]) => hz), y: pieces.map(([, swr]) => swr) };
}
