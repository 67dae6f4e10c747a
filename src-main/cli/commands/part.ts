import { Argument, type Command, Option } from "commander";
import { PART_KINDS, PART_KIND_NAMES, type Part, type PartKindName, measurePart } from "#shared/parts/kinds";
import { FIXTURE_NAMES, type PartSetting, STUB_WAVES, TRANSFORMER_METHODS } from "#shared/parts/part";
import { parseRatio } from "#shared/parts/kinds/transformer";
import { lacksThrough } from "#shared/parts/transmission";
import { type Region, bandsOf } from "#shared/rf/bands";
import type { Units } from "#shared/rf/format";
import { parseLength, parseRadioFrequency, parseSi } from "#shared/rf/parse";
import { Problem } from "#shared/rf/problem";
import { type InputOptions, addCalibrationOptions, frequencyUnitOption, loadSweep } from "../input";
import { atOption, jsonOption, positive, regionOption, unitsOption, valueOption } from "../options";
import { type OutputOptions, print, textTable } from "../output";

interface Options extends InputOptions, OutputOptions, Pick<Part, "fixture"> {
  readonly region: Region;
  readonly units: Units;
}

const SETTINGS: Record<PartSetting, Option> = {
  atHz: atOption(),
  turns: valueOption("--turns <number>", "for a coil: how many turns it has, to find the core's AL value", positive()),
  wantedHenries: valueOption(
    "--wanted <inductance>",
    "for a coil: the inductance that you want, such as 10uH, to find the turns for it",
    positive((text) => parseSi(text, "H", 1e-6)),
  ),
  ratio: valueOption("--ratio <number>", "for a transformer: its impedance ratio, such as 49 for 49:1", parseRatio),
  method: new Option(
    "--method <method>",
    "for a transformer: whether it was measured through a resistor, or back to back with its twin",
  ).choices(TRANSFORMER_METHODS),
  resistorOhms: valueOption(
    "--resistor <ohms>",
    "for a transformer: the value of that resistor (default: 50 × ratio − 50, so 2400 for 49:1)",
    positive((text) => parseSi(text, "Ω")),
  ),
  targetHz: valueOption(
    "--target <frequency>",
    "for a stub or a trap: the frequency that it should be tuned to",
    parseRadioFrequency,
  ),
  lengthM: valueOption("--length <length>", "for a stub: its length now, such as 3.6m", positive(parseLength)),
  wave: new Option("--wave <wave>", "for a stub: whether it should be a quarter or a half wave long").choices(
    STUB_WAVES,
  ),
};

export function define(command: Command): void {
  command
    .addArgument(new Argument("<kind>", "what was measured").choices(PART_KIND_NAMES))
    .argument("<file>", "a sweep of it")
    .addOption(
      new Option(
        "--fixture <fixture>",
        "how it was connected: across port 1 alone (reflect), in line between the two ports (series), or from their joint to ground (shunt); if left out, series where the file has S21",
      ).choices(FIXTURE_NAMES),
    );
  for (const option of Object.values(SETTINGS)) command.addOption(option);
  addCalibrationOptions(command);
  for (const option of [frequencyUnitOption(), unitsOption(), regionOption(), jsonOption()]) command.addOption(option);

  command.action(async (kind: PartKindName, file: string, options: Options) => {
    const part = { kind, fixture: options.fixture, ...settingsOf(kind, command) };
    // S21 is enough for most parts, but a calibration cannot correct it without S11.
    const loaded = await loadSweep(file, { ...options, mayLackReflection: options.cal === undefined });
    const calibration = loaded.calibrationName === undefined ? undefined : loaded.correction.calibration;
    const context = { bands: bandsOf(options.region), units: options.units, lacksThrough: lacksThrough(calibration) };
    const { fields, sentence, remarks, table, warnings } = measurePart(loaded.sweep, part, context);
    const words = [`${sentence}.`, ...remarks];
    const rows = table?.rows.length ? ["", ...textTable([table.head, ...table.rows])] : [];
    print(
      {
        fields: { ...fields, summary: words.join(" ") },
        lines: [...words, ...rows],
        warnings: [...loaded.warnings, ...warnings],
      },
      options,
    );
  });
}

/** A flag of another kind of part is a slip, which must not pass as if it had been heeded. */
function settingsOf(kind: PartKindName, command: Command): Omit<Part, "kind"> {
  const given = Object.entries(SETTINGS).filter(
    ([, option]) => command.getOptionValueSource(option.attributeName()) === "cli",
  );
  const stray = given.find(([name]) => name !== "atHz" && !PART_KINDS[kind].settings.includes(name as PartSetting));
  if (stray) throw new Problem("bad-options", `${stray[1].long} does not apply to a ${kind}. Leave it out.`);
  return Object.fromEntries(given.map(([name, option]) => [name, command.getOptionValue(option.attributeName())]));
}
