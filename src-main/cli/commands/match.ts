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
    valueOption(
      "--power <watts>",
      "your transmitter's power, for the heat, voltage and current in each part",
      parseWatts,
    ).default(powerW),
    valueOption("--coil-q <q>", "the unloaded Q of your coils", positive()).default(coilQ),
    valueOption("--capacitor-q <q>", "the unloaded Q of your capacitors", positive()).default(capacitorQ),
    velocityFactorOption().default(velocityFactor),
    valueOption(
      "--stub-cable <name>",
      "the cable that stubs and matching lines are cut from, such as RG-213, so that its loss is counted",
      (name) => findCableType(name).name,
    ),
    valueOption("--loaded-q <q>", "the lowest loaded Q for a T or Π network", positive()).default(loadedQ),
    valueOption("--max-coil <µH>", `the largest coil you have, for a T or Π network or --tuner ${OWN_T}`, parseHenries),
    valueOption("--min-capacitor <pF>", "the smallest capacitance you can set, for the same", parseFarads),
    valueOption("--max-capacitor <pF>", "the largest capacitance you can set, for the same", parseFarads),
    new Option("--snap <series>", "round coils and capacitors to the standard values that shops sell").choices(
      Object.keys(PREFERRED_SERIES),
    ),
    new Option("--tuner <name>", `also find the best setting of this tuner: ${tuners}`),
    valueOption("--coils <µH,…>", `for --tuner ${OWN_RELAY}: its switched coils, such as 0.1,0.22,0.45`, (text) =>
      parseBank(text, parseHenries),
    ),
    valueOption("--capacitors <pF,…>", `for --tuner ${OWN_RELAY}: its switched capacitors, such as 10,22,47`, (text) =>
      parseBank(text, parseFarads),
    ),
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
