import { type Command, Option } from "commander";
import { findCableType } from "#shared/feedline/library";
import { DEFAULT_BUILD_OPTIONS } from "#shared/matching/build-options";
import { PREFERRED_SERIES, parseBank, parseFarads, parseHenries } from "#shared/matching/part-values";
import { OWN_RELAY, OWN_T, TUNERS } from "#shared/matching/tuners/catalog";
import { parseImpedance, parseRadioFrequency, parseSi } from "#shared/rf/parse";
import { velocityFactorOption } from "../cable-input";
import { addInputOptions } from "../input";
import { matchResult } from "../match/answer";
import { type MatchOptions, readRequest } from "../match/request";
import { jsonOption, positive, regionOption, unitsOption, valueOption } from "../options";
import { print } from "../output";

export function define(command: Command): void {
  const { powerW, coilQ, capacitorQ, loadedQ, velocityFactor } = DEFAULT_BUILD_OPTIONS;
  const tuners = [...TUNERS.map(({ id }) => id), OWN_RELAY, OWN_T].join(", ");
  const parseWatts = positive((text) => parseSi(text, "W"));
  const options = [
    valueOption("--load <impedance>", "match this load, such as 15-j25, in place of a file", parseImpedance),
    valueOption("--at <frequency>", "the frequency to match at", parseRadioFrequency).makeOptionMandatory(),
    valueOption("--power <watts>", "for losses, voltages and currents", parseWatts).default(powerW),
    valueOption("--coil-q <q>", "unloaded Q of coils", positive()).default(coilQ),
    valueOption("--capacitor-q <q>", "unloaded Q of capacitors", positive()).default(capacitorQ),
    velocityFactorOption().default(velocityFactor),
    valueOption(
      "--stub-cable <name>",
      "cut lines and stubs from this cable, with its loss",
      (name) => findCableType(name).name,
    ),
    valueOption("--loaded-q <q>", "the least loaded Q of a T or a Π", positive()).default(loadedQ),
    valueOption("--max-coil <µH>", `the largest coil in a T, a Π or ${OWN_T}`, parseHenries),
    valueOption("--min-capacitor <pF>", "the smallest capacitor in them", parseFarads),
    valueOption("--max-capacitor <pF>", "the largest capacitor in them", parseFarads),
    new Option("--snap <series>", "round coils and capacitors to preferred values").choices(
      Object.keys(PREFERRED_SERIES),
    ),
    new Option("--tuner <name>", `first give this tuner's best setting: ${tuners}`),
    valueOption("--coils <µH,…>", `the coils of ${OWN_RELAY}`, (text) => parseBank(text, parseHenries)),
    valueOption("--capacitors <pF,…>", `the capacitors of ${OWN_RELAY}`, (text) => parseBank(text, parseFarads)),
  ];
  command.argument("[file]", "a sweep of the antenna");
  for (const option of options) command.addOption(option);
  addInputOptions(command);
  command
    .addOption(regionOption())
    .addOption(unitsOption())
    .addOption(jsonOption())
    .action(async (file: string | undefined, given: MatchOptions) => {
      print(matchResult(await readRequest(file, given), given), given);
    });
}
