import { type Command, Option } from "commander";
import { type Advice, sentenceOf } from "#shared/antenna/advice";
import { advise } from "#shared/antenna/advise";
import { AIMS, ANTENNA_TYPES, type Aim, type AntennaType } from "#shared/antenna/antennas";
import { parseTarget } from "#shared/antenna/band-parts";
import { refuseRaw } from "#shared/antenna/feed-faults";
import type { TrimStep } from "#shared/antenna/job";
import { type Band, type Region, bandsOf, findBand } from "#shared/rf/bands";
import { type Units, formatFrequency, formatLength } from "#shared/rf/format";
import { covers } from "#shared/rf/grid";
import { parseLength } from "#shared/rf/parse";
import { Problem, attempt } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import { type InputOptions, addInputOptions, loadSweep } from "../input";
import { jsonOption, positive, regionOption, unitsOption, valueOption } from "../options";
import { type CommandResult, type OutputOptions, print, textTable } from "../output";

interface Options extends InputOptions, OutputOptions {
  readonly target: string;
  readonly type: AntennaType;
  readonly length?: number;
  readonly previous?: string;
  readonly previousLength?: number;
  readonly aim: Aim;
  readonly region: Region;
  readonly units: Units;
}

const lengthOption = (flags: string, description: string): Option =>
  valueOption(flags, description, positive(parseLength));

export function define(command: Command): void {
  command
    .argument("<file>", "a sweep of the antenna as it is now")
    .requiredOption("--target <frequency>", "a frequency, or a part of a band: 40m-cw, 40m-digital, 40m-phone")
    .addOption(new Option("--type <type>", "the kind of antenna").choices(ANTENNA_TYPES).default("dipole"))
    .addOption(lengthOption("--length <length>", "all the wire that is trimmed, such as both legs of a dipole"))
    .option("--previous <file>", "a sweep from before the last change, to learn from")
    .addOption(lengthOption("--previous-length <length>", "the length at that sweep"))
    .addOption(
      new Option("--aim <aim>", "bring X = 0 or the least SWR to the target").choices(AIMS).default("resonance"),
    )
    .addOption(unitsOption())
    .addOption(regionOption());
  addInputOptions(command);
  command.addOption(jsonOption()).action(async (file: string, options: Options) => {
    const { type: antenna, length: lengthM, aim, units } = options;
    const bands = bandsOf(options.region);
    const targetHz = parseTarget(options.target, bands);
    const { sweep, warnings } = await loadSweep(file, options);
    refuseBareBand(options.target, targetHz, sweep, bands);
    const job = { antenna, lengthM, aim, steps: await stepsOf(options) };
    const advice = advise({ sweep, targetHz, job, bands, units });
    print({ ...answerOf(advice, targetHz, units), warnings: [...warnings, ...advice.warnings] }, options);
  });
}

/** `40m` reads as 40 MHz, but where that was not measured the band was surely meant. */
function refuseBareBand(text: string, targetHz: number, sweep: Sweep, bands: readonly Band[]): void {
  if (covers(sweep.frequencyHz, targetHz) || !attempt(() => findBand(bands, text)).value || text.endsWith("M")) return;
  throw new Problem("bad-value", `Say which part of the band to aim at, as in ${text}-cw, or give a frequency.`);
}

async function stepsOf(options: Options): Promise<TrimStep[]> {
  const { previous, previousLength, length } = options;
  if (previous === undefined && previousLength === undefined) return [];
  if (previous === undefined || previousLength === undefined || length === undefined) {
    throw new Problem(
      "bad-options",
      "To learn from a change, give --previous, --previous-length and --length together.",
    );
  }
  const { sweep } = await loadSweep(previous, options);
  refuseRaw(sweep, `the readings in ${previous}`);
  return [{ changeM: length - previousLength, before: sweep }];
}

function answerOf(advice: Advice, targetHz: number, units: Units): CommandResult {
  const { verdict, reading, cut, otherBands = [], remarks } = advice;
  const length = (lengthM: number): string => formatLength(lengthM, units);
  const shifts = otherBands.map(({ band, fromHz, toHz, endsInside }) => [
    band,
    formatFrequency(fromHz),
    formatFrequency(toHz),
    endsInside ? "in the band" : "outside the band",
  ]);
  return {
    fields: {
      verdict,
      targetHz,
      resonanceHz: reading?.frequencyHz,
      lengthM: cut?.lengthM,
      newLengthM: cut?.newLengthM,
      uncertaintyM: cut?.uncertaintyM,
      advice: [sentenceOf(advice), ...remarks].join(" "),
      otherBands: otherBands.map(({ band, fromHz, toHz }) => ({ band, fromHz, toHz })),
    },
    lines: [
      sentenceOf(advice),
      ...remarks,
      ...(cut && (verdict === "shorten" || verdict === "lengthen")
        ? [
            `For ${formatFrequency(targetHz)} the whole length is ${length(cut.newLengthM)}, give or take ${length(cut.uncertaintyM)}.`,
          ]
        : []),
      ...(shifts.length > 0 ? ["", ...textTable([["Other band", "Dip now", "After", ""], ...shifts])] : []),
    ],
  };
}
