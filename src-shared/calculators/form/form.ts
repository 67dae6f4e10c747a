import type { Units } from "../../rf/format";

/** A text that may differ between the two systems of units. */
export type ByUnits = string | Readonly<Record<Units, string>>;

/** A sort of value, and how people write it. */
export interface ValueKind<T> {
  /** What the command's help calls it. */
  readonly takes: string;
  /** What a bare number counts in, in the window. */
  readonly unit?: ByUnits;
  /** Other ways to write it, or typical values. */
  readonly hint?: string;
  readonly choices?: readonly string[];
  readonly parse: (text: string) => T;
}

/** An option of the command, and a field in the window. */
export interface Input<T = unknown> extends ValueKind<T> {
  readonly flag: string;
  readonly label: string;
  /** What the window starts with, counted in `unit`. */
  readonly example: ByUnits;
  /** Whether the command takes the example where the option is left out. */
  readonly assumed?: boolean;
}

/** Several ways to say the same thing. */
export interface Fork {
  readonly label: string;
  readonly ways: readonly { readonly label: string; readonly form: Form }[];
}

export type Form = readonly (Input | Fork)[];

export function input<T>(flag: string, label: string, kind: ValueKind<T>, example: ByUnits): Input<T> {
  return { ...kind, flag, label, example };
}

export function assumed<T>(required: Input<T>): Input<T> {
  return { ...required, assumed: true };
}

export function fork(label: string, ways: Record<string, Form>): Fork {
  return { label, ways: Object.entries(ways).map(([name, form]) => ({ label: name, form })) };
}

/** A fork whose ways are one input each. */
export function oneOf(label: string, ...inputs: Input[]): Fork {
  return { label, ways: inputs.map((only) => ({ label: only.label, form: [only] })) };
}

/** Every set of inputs that completes the form, first ways first. */
export function routesThrough(form: Form): Input[][] {
  return form.reduce<Input[][]>(
    (routes, item) => {
      const onward = "ways" in item ? item.ways.flatMap((way) => routesThrough(way.form)) : [[item]];
      return routes.flatMap((route) => onward.map((more) => [...route, ...more]));
    },
    [[]],
  );
}

/** The forks and inputs that are met when each fork is taken as `wayAt` says. */
export function itemsAlong(form: Form, wayAt: (fork: Fork) => number): Form {
  return form.flatMap((item) => ("ways" in item ? [item, ...itemsAlong(item.ways[wayAt(item)].form, wayAt)] : item));
}

export function inUnits(text: ByUnits, units: Units): string {
  return typeof text === "string" ? text : text[units];
}

export function isBareNumber(text: string): boolean {
  return /^\s*[+−-]?[\d.,\s]*\d[.,]?(e[+-]?\d+)?\s*$/i.test(text);
}

/** Gives a bare number the unit that stands beside its field. */
export function withUnit(text: string, { unit }: Input, units: Units): string {
  return unit && isBareNumber(text) ? `${text.trim()} ${inUnits(unit, units)}` : text;
}
