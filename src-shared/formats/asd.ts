import { complex } from "../rf/complex";
import { SYSTEM_OHMS } from "../rf/constants";
import { Problem } from "../rf/problem";
import { reflectionOf } from "../rf/reflection";
import { type Sweep, columnOf, impedanceAtPoint } from "../rf/sweep";
import type { FileColumns } from "./format";
import { originComment } from "./origin";
import { numberOf, tidy } from "./text/cells";
import type { TextFile } from "./text/file";
import { isJson, readJson } from "./text/json";

// RigExpert AntScope's JSON: {"Measurements": [{"fq": MHz, "r": ohms, "x": ohms}, …]}

const placeOf = (index: number): string => `measurement ${index + 1}`;

export function readAsd(file: TextFile): FileColumns | undefined {
  if (!isJson(file)) return undefined;
  const refusal = (what: string): Problem => new Problem("unknown-format", `${file.name} is ${what}.`);
  const [, kind] = /"format"\s*:\s*"feedpoint-([a-z-]{1,40})"/.exec(file.text) ?? [];
  if (kind) throw refusal(`a Feedpoint ${kind} file, not a sweep`);
  const json = readJson(file);
  const points = fieldOf(json, "Measurements");
  // LibreVNA's calibration has "measurements" too: those of its standards.
  const isOfStandards = Array.isArray(points) && fieldOf(points[0], "type") && fieldOf(points[0], "fq") === undefined;
  if (isOfStandards || fieldOf(json, "calkit")) throw refusal("a LibreVNA calibration, not a sweep");
  if (!Array.isArray(points)) throw refusal('JSON, but no AntScope sweep: it lists no "Measurements"');
  const valueAt = (index: number, key: string): number => {
    const field = fieldOf(points[index], key);
    const value = typeof field === "string" ? numberOf(tidy(field).trim()) : field;
    if (typeof value === "number" && Number.isFinite(value)) return value;
    throw new Problem("bad-file", `${file.name}, ${placeOf(index)}: "${key}" is missing or is not a number.`);
  };
  return {
    frequencyHz: Float64Array.from(points.keys(), (i) => Math.round(valueAt(i, "fq") * 1e6)),
    ...columnOf(points.length, (i) => reflectionOf(complex(valueAt(i, "r"), valueAt(i, "x")), SYSTEM_OHMS)),
    statesImpedance: true,
    placeOf,
  };
}

function fieldOf(object: unknown, key: string): unknown {
  if (typeof object !== "object" || object === null) return undefined;
  const name = key in object ? key : Object.keys(object).find((own) => own.toLowerCase() === key.toLowerCase());
  return name && Reflect.get(object, name);
}

/** AntScope ignores the key that it does not know. */
export function writeAsd(sweep: Sweep, notes: readonly string[]): string {
  const points = Array.from(sweep.frequencyHz, (frequencyHz, i) => {
    const { re, im } = impedanceAtPoint(sweep, i);
    return `    ${JSON.stringify({ fq: frequencyHz / 1e6, r: re, x: im })}`;
  });
  return [
    "{",
    `  "Notes": ${JSON.stringify([originComment(sweep.origin), ...notes])},`,
    `  "DotsNumber": ${points.length},`,
    `  "Measurements": [\n${points.join(",\n")}\n  ]`,
    "}\n",
  ].join("\n");
}
