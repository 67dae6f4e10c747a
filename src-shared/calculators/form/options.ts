import { min } from "d3-array";
import { Problem } from "../../rf/problem";
import { type Form, type Input, inUnits, routesThrough, withUnit } from "./form";

// The window asks which way to take at each fork. The command has to tell from the options that it was given.

/** The texts for the first route that the given options complete, with what is assumed for the rest. */
export function completeOptions(form: Form, given: ReadonlyMap<Input, string>): Map<Input, string> {
  const routes = routesThrough(form);
  const fitting = routes.filter((route) => holdsAll(route, [...given.keys()]));
  if (fitting.length === 0) throw clashOf(routes, [...given.keys()]);
  const lacking = (route: Input[]): Input[] => route.filter((input) => !given.has(input) && !input.assumed);
  const route = fitting.find((candidate) => lacking(candidate).length === 0);
  if (!route) throw lackOf(fitting.map(lacking));
  return new Map(route.map((input) => [input, given.get(input) ?? exampleOf(input)]));
}

/** As it would be typed in a shell. */
export function exampleOf(input: Input): string {
  return withUnit(inUnits(input.example, "metric"), input, "metric").replace(/ |Ω$/g, "").replace("µ", "u");
}

function clashOf(routes: readonly Input[][], given: readonly Input[]): Problem {
  // Drops each option without which the rest still clash, which leaves those that cause it.
  const culprits = given.reduce((kept, input) => {
    const others = kept.filter((other) => other !== input);
    return routes.some((route) => holdsAll(route, others)) ? kept : others;
  }, given);
  return new Problem("too-many-values", `${flagsOf(culprits)} do not go together. Leave one of them out.`);
}

function lackOf(lacks: readonly Input[][]): Problem {
  const always = lacks[0].filter((input) => lacks.every((lack) => lack.includes(input)));
  const fewest = min(lacks, (lack) => lack.length);
  const shortest = lacks.filter((lack) => lack.length === fewest);
  const ways = new Set(shortest.map((lack) => flagsOf(lack.filter((input) => !always.includes(input)))));
  const wanted = [flagsOf(always), [...ways].join(", or ")].filter((part) => part !== "");
  return new Problem("missing-value", `Give ${wanted.join("; and ")}. There are examples in --help.`);
}

const holdsAll = (route: readonly Input[], inputs: readonly Input[]): boolean =>
  inputs.every((input) => route.includes(input));

const flagsOf = (inputs: readonly Input[]): string => inputs.map(({ flag }) => `--${flag}`).join(" and ");
