import { z } from "zod";
import { quoted } from "#shared/formats/text/file";
import { depthStepOf, nextJsonMark, shapeOfJson } from "#shared/formats/text/json";
import { fromExactJson } from "./exact-json";
import { isFields } from "./stored-format";

// What can still be read of a damaged value: first of its JSON, then of its fields.

/** Each part may cost a failed parse. This many take a moment, and are a job with a hundred trim steps. */
const MOST_PARTS = 10_000;

/** JSON of which every member that cannot be read is null. A last member that is cut off is one of those. */
export function readablePartOf(text: string): unknown {
  return shapeOfJson(text, MOST_PARTS).excessAt === undefined ? readMembers(text) : null;
}

function readMembers(text: string): unknown {
  try {
    return fromExactJson(text);
  } catch {
    const trimmed = text.trim();
    if (trimmed.startsWith("[")) return membersOf(trimmed).map(readMembers);
    if (!trimmed.startsWith("{")) return null;
    const entries = membersOf(trimmed).flatMap((member) => {
      const [head, key] = /^\s*"(\w+)"\s*:/.exec(member) ?? [];
      return head ? [[key, readMembers(member.slice(head.length))] as const] : [];
    });
    // A column of numbers is whole or nothing.
    return entries.some(([key]) => key === "float64") ? null : Object.fromEntries(entries);
  }
}

function membersOf(text: string): string[] {
  const members: string[] = [];
  let [start, depth] = [1, 1];
  for (let at = nextJsonMark(text, 1); at < text.length; at = nextJsonMark(text, at + 1)) {
    depth += depthStepOf(text[at]);
    if (depth > 1 || (depth === 1 && text[at] !== ",")) continue;
    members.push(text.slice(start, at));
    if (depth === 0) return members;
    start = at + 1;
  }
  // The mark keeps a number that has lost its last digits from being read.
  return [...members, `${text.slice(start)}…`];
}

interface Salvaged {
  /** It passes the schema, or else it is the fallback. */
  readonly value: unknown;
  /** What was left out or reset, such as `trim.antenna ("yagi")`. */
  readonly losses: readonly string[];
}

/**
 * Keeps every field that a schema accepts. A field that it refuses gets the fallback's value; without one it is left
 * out, and if it was required, so is the object or list item that holds it.
 */
export function salvageFields(schema: z.core.$ZodType, value: unknown, fallback: unknown, path = ""): Salvaged {
  if (z.safeParse(schema, value).success) return { value, losses: [] };
  const partly = salvageParts(schema, value, fallback, path);
  if (partly && z.safeParse(schema, partly.value).success) return partly;
  const shown = typeof value === "string" ? ` (${quoted(value)})` : typeof value === "number" ? ` (${value})` : "";
  return { value: fallback, losses: [path + shown] };
}

function salvageParts(schema: z.core.$ZodType, value: unknown, fallback: unknown, path: string): Salvaged | undefined {
  if (schema instanceof z.ZodArray && Array.isArray(value)) {
    const items = value.map((item, i) => salvageFields(schema.element, item, undefined, `${path}[${i + 1}]`));
    const kept = items.map((item) => item.value).filter((item) => item !== undefined);
    return { value: kept, losses: items.flatMap(({ losses }) => losses) };
  }
  if (schema instanceof z.ZodObject && isFields(value)) {
    const fields = Object.entries<z.core.$ZodType>(schema.shape).map(([key, field]) => {
      const ownFallback = isFields(fallback) ? fallback[key] : undefined;
      return { key, ...salvageFields(field, value[key], ownFallback, path ? `${path}.${key}` : key) };
    });
    const entries = Object.entries({
      ...value,
      ...Object.fromEntries(fields.map((field) => [field.key, field.value])),
    });
    const kept = Object.fromEntries(entries.filter(([, field]) => field !== undefined));
    return { value: kept, losses: fields.flatMap(({ losses }) => losses) };
  }
  // Optional, read-only and the like wrap the schema that has the parts.
  const { def } = schema._zod;
  return "innerType" in def ? salvageParts(def.innerType as z.core.$ZodType, value, fallback, path) : undefined;
}

const MOST_NAMED = 8;

export function listOfLosses(losses: readonly string[]): string {
  const more = losses.length - MOST_NAMED;
  return losses.slice(0, MOST_NAMED).join(", ") + (more > 0 ? `, and ${more} more` : "");
}
