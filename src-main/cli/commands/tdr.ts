import type { Command } from "commander";
import {
  describeEvent,
  describeReach,
  describeReflection,
  describeSurvey,
  locateFaults,
} from "#shared/feedline/tdr/locate";
import type { Units } from "#shared/rf/format";
import { addCableOptions, velocityFactorOption } from "../cable-input";
import { type InputOptions, loadSweep } from "../input";
import { type OutputOptions, print, textTable } from "../output";

interface Options extends InputOptions, OutputOptions {
  readonly vf: number;
  readonly units: Units;
}

export function define(command: Command): void {
  command
    .argument("<file>", "a sweep of the cable; the wider its range, the more exactly a fault is placed")
    .addOption(velocityFactorOption().makeOptionMandatory());
  addCableOptions(command).action(tdr);
}

async function tdr(path: string, options: Options): Promise<void> {
  const { units, vf } = options;
  const { sweep, warnings } = await loadSweep(path, options);
  const survey = locateFaults(sweep, vf, units);
  const { rangeM, resolutionM, events } = survey;
  const lines = [
    describeSurvey(survey, units),
    ...textTable(events.map((event) => [`  ${describeEvent(event, units)}`, describeReflection(event)])),
    describeReach(survey, units),
  ];
  const fields = {
    rangeM,
    resolutionM,
    events: events.map(({ distanceM, kind, reflection }) => ({ distanceM, kind, reflection })),
  };
  print({ fields, lines, warnings: [...warnings, ...survey.warnings] }, options);
}
