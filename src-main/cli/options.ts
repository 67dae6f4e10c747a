import { InvalidArgumentError, Option } from "commander";
import type { Region } from "#shared/rf/bands";
import { parseFrequency, parseNumber } from "#shared/rf/parse";
import { Problem, attempt } from "#shared/rf/problem";

type Parse<T> = (text: string) => T;

/** An option whose value is read by `parse`; a refusal names the option. */
export function valueOption<T>(flags: string, description: string, parse: Parse<T>): Option {
  return new Option(flags, description).argParser((text: string) => parsed(parse, text));
}

/** An option that may be repeated, and collects its values. */
export function listOption<T>(flags: string, description: string, parse: Parse<T>): Option {
  return new Option(flags, description)
    .argParser((text: string, earlier: T[]) => [...earlier, parsed(parse, text)])
    .default([], "none");
}

/** Narrows a parser to values above zero. */
export function positive(parse: Parse<number> = parseNumber): Parse<number> {
  return (text) => {
    const value = parse(text);
    if (value > 0) return value;
    throw new Problem("bad-value", "It must be above zero.");
  };
}

export const jsonOption = (): Option => new Option("--json", "print the result as JSON, in SI units, for a script");

export const atOption = (): Option =>
  listOption(
    "--at <frequency>",
    "also give the figures at this frequency, such as 7.1M; may be repeated",
    parseFrequency,
  );

export const unitsOption = (): Option =>
  new Option("--units <system>", "give lengths in metres or in feet").choices(["metric", "imperial"]).default("metric");

export const regionOption = (): Option =>
  valueOption(
    "--region <number>",
    "your IARU region, which sets the band edges: 1 (Europe, Africa), 2 (the Americas) or 3 (Asia, Pacific)",
    parseRegion,
  ).default(2);

function parseRegion(text: string): Region {
  const region = Number(text);
  if (region === 1 || region === 2 || region === 3) return region;
  throw new Problem("bad-value", "The regions are 1, 2 and 3.");
}

function parsed<T>(parse: Parse<T>, text: string): T {
  const outcome = attempt(() => parse(text));
  if (outcome.problem) throw new InvalidArgumentError(outcome.problem.message);
  return outcome.value;
}
