import { type FrequencyUnit, unitNamed } from "./frequency-unit";
import type { TextLine } from "./text/file";

/** What an instrument says of its trace in the lines above the data. */
export interface Declarations {
  /** Of the S parameter that was measured: "11", "21". */
  readonly ports?: string;
  /** How the trace was shown: "Log Mag", "R+jX". */
  readonly format?: string;
  readonly frequencyUnit?: FrequencyUnit;
}

const LONGEST_DECLARATION = 200;

const PARAMETER = /(?<![a-z])s[1-4]{2}(?!\d)|(?<=re|im|db|mag|ang)s[1-4]{2}(?!\d)/gi;

/** What stands beside the parameter in "Params: S21", "S1P File: Measurement: S11:" or "freq[Hz] re:S21 im:S21". */
const LABELS =
  /freq(?:uency)?|[kmg]?hz|real|imag|re|im|db|log|lin|mag(?:nitude)?|ang(?:le)?|phase|deg|(?:trace|trc|ch)\d*|data|columns|param\w*|meas\w*|type|s\dp|file|[\W_]/gi;

export function declarationsIn(lines: readonly TextLine[]): Declarations {
  const texts = lines.map(({ text }) => text).filter(({ length }) => length < LONGEST_DECLARATION);
  const valueOf = (pattern: RegExp): string | undefined => texts.map((text) => pattern.exec(text)?.[1]).find(Boolean);
  const ports = texts.flatMap(portsDeclaredBy);
  return {
    ports: ports.find(isReflection) ?? ports.at(0),
    format: valueOf(/^\W*(?:format|data\W+unit)\W+(?:(?:smith|polar)\W+)?([a-z][a-z +/]*)/i),
    frequencyUnit: unitNamed(valueOf(/^\W*freq\w*\W+unit\W+(\w+)/i) ?? ""),
  };
}

export const isReflection = (ports: string): boolean => ports[0] === ports[1];

/** Prose that mentions a parameter declares nothing. */
function portsDeclaredBy(text: string): string[] {
  const named = text.match(PARAMETER) ?? [];
  const declares = named.length > 0 && text.replace(PARAMETER, "").replace(LABELS, "") === "";
  return declares ? named.map((parameter) => parameter.slice(1)) : [];
}
