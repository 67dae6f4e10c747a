import type { Command } from "commander";
import { type Answer, type Calculator, type Row, type Section, solve } from "#shared/calculators/calculator";
import { CALCULATORS } from "#shared/calculators/catalog";
import { type Input, routesThrough } from "#shared/calculators/form/form";
import { completeOptions, exampleOf } from "#shared/calculators/form/options";
import type { Picture } from "#shared/calculators/picture";
import type { Units } from "#shared/rf/format";
import { jsonOption, unitsOption, valueOption } from "../options";
import { type OutputOptions, print, textTable } from "../output";

export function define(command: Command): void {
  for (const calculator of CALCULATORS) defineCalculator(command.command(calculator.name), calculator);
}

function defineCalculator(command: Command, calculator: Calculator): void {
  const routes = routesThrough(calculator.form);
  const given = new Map<Input, string>();
  for (const input of new Set(routes.flat())) {
    // Reading the text here, and again later, lets a refusal name its option.
    const take = (text: string): unknown => {
      given.set(input, text);
      return input.parse(text);
    };
    // A long list of choices would push every description off the screen.
    const [takes, choices] = input.takes.includes("|")
      ? ["name", `: ${input.takes.replaceAll("|", ", ")}`]
      : [input.takes, ""];
    const about = input.hint ? `${input.label}${choices}. ${input.hint}` : input.label + choices;
    const help = input.assumed ? `${about} (default: ${exampleOf(input)})` : about;
    command.addOption(valueOption(`--${input.flag} <${takes}>`, help, take));
  }
  command
    .description(calculator.summary)
    .addOption(unitsOption())
    .addOption(jsonOption())
    .addHelpText("after", `\nExamples:\n${examplesOf(calculator.name, routes).join("\n")}`)
    .action((options: OutputOptions & { readonly units: Units }) => {
      const texts = completeOptions(calculator.form, given);
      const answer = solve(calculator, texts, options.units);
      const assumed = [...texts.keys()].filter((input) => !given.has(input));
      print({ ...answer, lines: linesOf(answer, assumed) }, options);
    });
}

/** Enough routes to show each option that has no default. */
function examplesOf(name: string, routes: readonly Input[][]): string[] {
  const shown = new Set<Input>();
  return routes.flatMap((route) => {
    const needed = route.filter((input) => !input.assumed);
    if (needed.every((input) => shown.has(input))) return [];
    for (const input of needed) shown.add(input);
    return `  feedpoint calc ${name} ${optionsOf(needed)}`;
  });
}

const optionsOf = (inputs: readonly Input[]): string =>
  inputs.map((input) => `--${input.flag} ${exampleOf(input)}`).join(" ");

function linesOf({ headline, sections, pictures, advice }: Answer, assumed: readonly Input[]): string[] {
  const titled = [...sections, ...pictures.flatMap(circuitOf)];
  const indented = ([label, text]: Row): Row => [`  ${label}`, text];
  return [
    ...textTable(headline),
    ...titled.flatMap(({ title, rows }) => ["", title, ...textTable(rows.map(indented))]),
    ...(advice ? ["", advice] : []),
    ...(assumed.length > 0 ? ["", `Assumed: ${optionsOf(assumed)}`] : []),
  ];
}

/** A circuit's values stand only in its drawing, which a terminal shows as a list. */
function circuitOf(picture: Picture): Section[] {
  if (picture.kind !== "ladder") return [];
  return [{ title: picture.title, rows: picture.parts.map(({ placement, labels }) => [placement, labels.join("  ")]) }];
}
