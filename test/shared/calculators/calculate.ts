import { solve } from "#shared/calculators/calculator";
import { CALCULATORS } from "#shared/calculators/catalog";
import { routesThrough } from "#shared/calculators/form/form";
import { completeOptions } from "#shared/calculators/form/options";

/** The answer to the words after `feedpoint calc`, with its fields at the top and `shown` holding each row by label. */
export function calculate(words, units = "metric") {
  const [name, ...options] = words.split(" --");
  const calculator = CALCULATORS.find((candidate) => candidate.name === name);
  const inputs = routesThrough(calculator.form).flat();
  const given = options
    .map((option) => /^(\S+) (.*)$/.exec(option))
    .map(([, flag, text]) => [inputs.find((input) => input.flag === flag), text]);
  const answer = solve(calculator, completeOptions(calculator.form, new Map(given)), units);
  const rows = [...answer.sections.flatMap((section) => section.rows), ...answer.headline];
  return { ...answer, ...answer.fields, shown: Object.fromEntries(rows) };
}

export const complexOf = ({ resistanceOhms, reactanceOhms }) => ({ re: resistanceOhms, im: reactanceOhms });
