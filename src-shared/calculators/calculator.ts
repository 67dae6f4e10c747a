import type { Units } from "../rf/format";
import type { Warning } from "../rf/problem";
import type { Form, Input } from "./form/form";
import type { Picture } from "./picture";

/** Described once, for both `feedpoint calc` and the Tools workspace. */
export interface Calculator {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly form: Form;
  readonly calculate: (given: Given) => Answer;
}

/** What the user has entered along one route through the form. */
export interface Given {
  readonly has: (input: Input) => boolean;
  readonly read: <T>(input: Input<T>) => T;
  readonly units: Units;
}

export type Row = readonly [label: string, text: string];

export interface Section {
  readonly title: string;
  readonly rows: readonly Row[];
}

export interface Answer {
  /** For `--json`: in SI units, and public. */
  readonly fields: object;
  /** What was asked for, shown large. */
  readonly headline: readonly Row[];
  readonly sections: readonly Section[];
  readonly advice?: string;
  readonly pictures: readonly Picture[];
  readonly warnings?: readonly Warning[];
}

export function solve(calculator: Calculator, texts: ReadonlyMap<Input, string>, units: Units): Answer {
  return calculator.calculate({
    has: (input) => texts.has(input),
    read: (input) => input.parse(texts.get(input) ?? ""),
    units,
  });
}
