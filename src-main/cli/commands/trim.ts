import { type Command, Option } from "commander";
import type { Advice } from "#shared/antenna/advice";
import {
  AIMS,
  ANTENNA_TYPE_IDS,
  type Aim,
  type AntennaType,
  type Trial,
  hasWirePerBand,
} from "#shared/antenna/antenna";
import { parseTarget } from "#shared/antenna/band-parts";
import { isFeedFault, refuseRaw } from "#shared/antenna/diagnosis";
import { hasUnsignedX } from "#shared/antenna/doubts";
import { aType } from "#shared/antenna/remarks";
import { type AdviceText, adviceText, sentenceOf } from "#shared/antenna/wording";
import { type Assessment, assess } from "#shared/bench/assessment";
import { BAND_TABLE_HEADINGS, bandTableCells } from "#shared/bench/headline";
import { type Band, type Region, bandsOf, findBand } from "#shared/rf/bands";
import { type Units, capitalised, formatCount, formatFrequency, formatLength, formatRange } from "#shared/rf/format";
import { covers } from "#shared/rf/grid";
import { parseLength } from "#shared/rf/parse";
import { Problem, type Warning, attempt } from "#shared/rf/problem";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import { type InputOptions, addInputOptions, loadSweep } from "../input";
import { jsonOption, listOption, positive, regionOption, unitsOption, valueOption } from "../options";
import { type OutputOptions, print, textTable } from "../output";

interface Options extends InputOptions, OutputOptions {
  readonly target: readonly string[];
  readonly type?: AntennaType;
  readonly length: readonly number[];
  readonly radials?: number;
  readonly previous?: string;
  readonly previousLength: readonly number[];
  readonly aim?: Aim;
  readonly region: Region;
  readonly units: Units;
}

const lengthsOption = (flags: string, description: string): Option =>
  listOption(flags, description, positive(parseLength));

export function define(command: Command): void {
  const target =
    "where the antenna should work: a frequency such as 7.1M, or 40m-cw, 40m-digital or 40m-phone; repeat it for each band of a multiband antenna";
  const options = [
    new Option("--target <frequency>", target)
      .argParser((text, earlier?: string[]) => [...(earlier ?? []), text])
      .makeOptionMandatory(),
    new Option("--type <type>", "the kind of antenna; if left out, a dipole").choices(ANTENNA_TYPE_IDS),
    lengthsOption(
      "--length <length>",
      "the wire's whole length now, such as 20.5m or 67ft (for a dipole, both legs together); for a fan or trap dipole, repeat it for each --target",
    ),
    valueOption(
      "--radials <count>",
      "how many raised radials a vertical has; 0 if they lie on the ground",
      parseRadials,
    ),
    new Option("--previous <file>", "a sweep from before your last cut, which shows how far a cut moves this antenna"),
    lengthsOption("--previous-length <length>", "the wire's length at the time of --previous; one for each --length"),
    new Option("--aim <aim>", "what to bring to the target: the resonance (X = 0) or the lowest SWR").choices(AIMS),
    unitsOption(),
    regionOption(),
  ];
  command.argument("<file>", "a sweep of the antenna as it is now");
  for (const option of options) command.addOption(option);
  addInputOptions(command);
  command.addOption(jsonOption()).action(trim);
}

function parseRadials(text: string): number {
  if (/^\d{1,3}$/.test(text.trim())) return Number(text);
  throw new Problem("bad-value", `"${text}" is not a number of radials. Write it like 4.`);
}

async function trim(file: string, options: Options): Promise<void> {
  const { type = "dipole", length: lengthsM, radials, aim, units } = options;
  const bands = bandsOf(options.region);
  const targetsHz = options.target.map((text) => parseTarget(text, bands));
  checkCounts(options, type, targetsHz);
  const { sweep, warnings, doubtful } = await loadSweep(file, options);
  options.target.forEach((text, i) => refuseUnswept(text, targetsHz[i], sweep, bands));
  const antenna = { type, targetsHz, lengthsM, radials, aim, trials: await trialsOf(options) };
  const assessment = assess({ sweep, warnings, doubtful, antenna, bands });
  const { advice } = assessment;
  const text = adviceText(advice, antenna, bands, units);
  if (advice.problem) throw new Problem(advice.problem.code, advice.problem.message);
  if (isFeedFault(advice.connected)) throw new Problem(advice.reason, sentenceOf(text));
  const all = [...warnings, ...(options.type ? [] : typeWarnings(advice)), ...text.warnings];
  print({ fields: fieldsOf(assessment, text), lines: linesOf(assessment, text, bands, units), warnings: all }, options);
}

function checkCounts({ length, radials }: Options, type: AntennaType, targetsHz: readonly number[]): void {
  const wires = hasWirePerBand(type) ? targetsHz.length : 1;
  if (length.length > 0 && length.length !== wires) {
    const rule = hasWirePerBand(type)
      ? `has a wire for each target: give ${formatCount(wires, "length")}, in the targets' order`
      : "is one wire: give one length";
    throw new Problem("bad-options", `${capitalised(aType(type))} ${rule}, not ${length.length}.`);
  }
  if (new Set(targetsHz).size < targetsHz.length) throw new Problem("bad-options", "The same --target is given twice.");
  if (radials !== undefined && type !== "vertical")
    throw new Problem("bad-options", "--radials goes with --type vertical.");
}

function refuseUnswept(text: string, targetHz: number, sweep: Sweep, bands: readonly Band[]): void {
  if (covers(sweep.frequencyHz, targetHz)) return;
  // `40m` reads as 40 MHz, but where that was not measured the band was surely meant.
  if (attempt(() => findBand(bands, text)).value && !text.endsWith("M")) {
    throw new Problem("bad-value", `Say which part of the band to aim at, as in ${text}-cw, or give a frequency.`);
  }
  throw new Problem(
    "outside-sweep",
    `The target, ${formatFrequency(targetHz)}, is outside the sweep (${formatRange(rangeOf(sweep))}). ` +
      "Choose a target that was measured, or sweep a range that includes it.",
  );
}

async function trialsOf(options: Options): Promise<Trial[]> {
  const { previous, previousLength, length } = options;
  if (previous === undefined && previousLength.length === 0) return [];
  if (previous === undefined || length.length === 0 || previousLength.length !== length.length) {
    throw new Problem(
      "bad-options",
      "--previous, --previous-length and --length go together, with one --previous-length for each --length.",
    );
  }
  const { sweep, warnings } = await loadSweep(previous, options);
  if (hasUnsignedX({ warnings })) {
    throw new Problem(
      "unsigned-reactance",
      `X has no sign in ${previous}, so nothing can be learned from it. Put in the minus signs, or leave out --previous.`,
    );
  }
  refuseRaw(sweep, `the readings in ${previous}`);
  return [{ changesM: length.map((lengthM, j) => lengthM - previousLength[j]), before: sweep }];
}

function typeWarnings({ connected, likelyTypes }: Advice): Warning[] {
  if (connected !== "antenna" || likelyTypes[0] === "dipole") return [];
  const [first, second] = likelyTypes;
  const message = `A dipole is assumed, but this sweep looks more like ${aType(first)}, or ${aType(second)}. Say which, as in --type ${first}.`;
  return [{ code: "likelier-type", message }];
}

function fieldsOf({ advice, antenna, bands }: Assessment, text: AdviceText): object {
  const { plan, dips, cableDelayS } = advice;
  const [wire] = plan?.wires ?? [];
  const isPlaced = advice.connected === "antenna" && !["unsigned-x", "not-calibrated"].includes(advice.reason);
  return {
    verdict: text.verdict,
    targetHz: antenna.targetsHz[0],
    resonanceHz: plan?.tunedHz ?? (isPlaced ? dips[0]?.frequencyHz : undefined),
    lengthM: wire?.lengthM,
    newLengthM: wire?.newLengthM,
    uncertaintyM: wire?.uncertaintyM,
    advice: [sentenceOf(text), ...text.remarks].join(" "),
    otherBands: (plan?.otherBands ?? []).map(({ band, fromHz, toHz }) => ({ band, fromHz, toHz })),
    bands: bands.map(({ targetHz, now, after }) => ({
      targetHz,
      swrNow: now?.swr,
      swrAfter: (after ?? (advice.action === "leave" ? now : undefined))?.swr,
    })),
    ...(hasWirePerBand(antenna.type) && {
      wires: (plan?.wires ?? []).map(({ targetHz, newLengthM, uncertaintyM }) => ({
        targetHz,
        newLengthM,
        uncertaintyM,
      })),
    }),
    feedline: cableDelayS === undefined ? undefined : { delayNs: cableDelayS * 1e9 },
  };
}

function linesOf(
  { advice, bands: wanted }: Assessment,
  text: AdviceText,
  bands: readonly Band[],
  units: Units,
): string[] {
  const { toChange = [], otherBands = [] } = (advice.reason === "cut" ? advice.plan : undefined) ?? {};
  const lengths = toChange.map(({ targetHz, newLengthM, uncertaintyM }) => {
    const subject = advice.plan?.wires.length === wanted.length ? `For ${formatFrequency(targetHz)} the` : "The";
    return `${subject} whole length is ${formatLength(newLengthM, units)}, give or take ${formatLength(uncertaintyM, units)}.`;
  });
  const shifts = otherBands.map(({ band, fromHz, toHz, endsInside }) => [
    band,
    formatFrequency(fromHz),
    formatFrequency(toHz),
    endsInside ? "in the band" : "outside the band",
  ]);
  return [
    sentenceOf(text),
    ...lengths,
    ...text.remarks,
    ...(wanted.length > 1
      ? ["", ...textTable([BAND_TABLE_HEADINGS, ...wanted.map((band) => bandTableCells(band, bands))])]
      : []),
    ...(shifts.length > 0 ? ["", ...textTable([["Other band", "Dip now", "After", ""], ...shifts])] : []),
  ];
}
