import { type Complex, complex } from "./complex";
import { METRES_PER_FOOT, METRES_PER_INCH } from "./constants";
import { Problem } from "./problem";

/** Digits with a point or a comma, perhaps in groups of thousands, perhaps with an exponent. */
const DIGITS = String.raw`(?:\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?`;
const QUANTITY = new RegExp(`^([+-]?${DIGITS})(.*)$`, "i");
const FEET_AND_INCHES = new RegExp(`^([+-]?)(${DIGITS})(?:'|ft|feet|foot)-?(${DIGITS})(?:"|''|in|inch|inches)?$`, "i");
const IMPEDANCE_TERM = new RegExp(`([+-]?)([ji]?)(${DIGITS})(k?)([ji]?)`, "gi");

/** A bare number below this, past the 23 cm band, is most likely meant as megahertz. */
const MEGAHERTZ_BELOW = 1500;

const HERTZ: Record<string, number> = { hz: 1, k: 1e3, khz: 1e3, m: 1e6, mhz: 1e6, g: 1e9, ghz: 1e9 };
const SI_PREFIXES: Record<string, number> = { p: 1e-12, n: 1e-9, u: 1e-6, μ: 1e-6, m: 1e-3, k: 1e3, K: 1e3, M: 1e6 };
const METRES: readonly (readonly [unit: RegExp, metres: number])[] = [
  [/^mm$/i, 1e-3],
  [/^cm$/i, 1e-2],
  [/^(m|metres?|meters?)$/i, 1],
  [/^km$/i, 1e3],
  [/^(ft|feet|foot|')$/i, METRES_PER_FOOT],
  [/^(in|inch|inches|"|'')$/i, METRES_PER_INCH],
];

/** `1.5` and `1,5` are both one and a half, in any locale. */
export function parseNumber(text: string): number {
  return quantity(text, (unit) => (unit === "" ? 1 : undefined)) ?? refuse(text, "a number", "1.5");
}

/** `7.1M`, `7,1 MHz`, `7100k`, `7100000`. `bareUnitHz` says what a number without a unit counts in. */
export function parseFrequency(text: string, bareUnitHz = 1): number {
  const hertz = quantity(text, (unit) => (unit === "" ? bareUnitHz : lookUp(HERTZ, unit.toLowerCase())));
  // Rounding to the millihertz makes 7.1M exactly 7100000.
  return hertz !== undefined && hertz > 0
    ? Math.round(hertz * 1e3) / 1e3
    : refuse(text, "a frequency", "7.1M or 7100k");
}

/** As `parseFrequency`, for a calculation in which no sweep would show that a bare `7.1` was taken for hertz. */
export function parseRadioFrequency(text: string): number {
  const hertz = parseFrequency(text);
  if (hertz >= MEGAHERTZ_BELOW || /[a-z]$/i.test(tidy(text))) return hertz;
  throw new Problem(
    "bad-value",
    `"${text}" needs its unit. Write it like ${hertz}MHz, or ${hertz}Hz if you mean that.`,
  );
}

/** As `parseFrequency`, where a bare `7.1` can only be megahertz, `7100` kilohertz and `7100000` hertz. */
export function parseDialFrequency(text: string): number {
  const bare = quantity(text, () => 1) ?? 0;
  return parseFrequency(text, bare < MEGAHERTZ_BELOW ? 1e6 : bare < 1e6 ? 1e3 : 1);
}

/** `20.5m`, `52cm`, `67ft`, `66'6"`, with a sign if need be. `bareUnitM` says what a number without a unit counts in. */
export function parseLength(text: string, bareUnitM = 1): number {
  const [, sign, feet, inches] = FEET_AND_INCHES.exec(tidy(text)) ?? [];
  const lengthM =
    feet === undefined
      ? quantity(text, (unit) => (unit === "" ? bareUnitM : METRES.find(([name]) => name.test(unit))?.[1]))
      : (sign === "-" ? -1 : 1) * (decimal(feet) * METRES_PER_FOOT + decimal(inches) * METRES_PER_INCH);
  return lengthM !== undefined && Number.isFinite(lengthM) ? lengthM : refuse(text, "a length", `20.5m, 52cm or 66'6"`);
}

/** `15-j25`, `15-25j`, `50`, `2.4k + j300 Ω`. */
export function parseImpedance(text: string): Complex {
  const terms = tidy(text).replace(/Ω|ohms?/gi, "");
  const parts: { re?: number; im?: number } = {};
  let read = "";
  for (const [term, sign, before, digits, kilo, after] of terms.matchAll(IMPEDANCE_TERM)) {
    const part = before || after ? "im" : "re";
    if (part in parts || (before && after) || (read && !sign)) break;
    parts[part] = decimal(sign + digits) * (kilo ? 1e3 : 1);
    read += term;
  }
  const impedance = complex(parts.re ?? 0, parts.im ?? 0);
  const whole = read !== "" && read === terms && Number.isFinite(impedance.re + impedance.im);
  return whole ? impedance : refuse(text, "an impedance", "50 or 15-j25");
}

/** A value in `unit` with any SI prefix: `4.7u`, `4,7 µH`, `1.5kW`. `bareFactor` scales a number that stands alone. */
export function parseSi(text: string, unit: string, bareFactor = 1): number {
  const value = quantity(text, (suffix) => {
    if (suffix === "") return bareFactor;
    const prefix = suffix.replace(/ohms?$/i, "Ω").replace(new RegExp(`${unit}$`, "i"), "");
    return prefix === "" ? 1 : lookUp(SI_PREFIXES, prefix);
  });
  return value ?? refuse(text, `a value in ${unit}`, `4.7 ${unit}, with or without a prefix such as k, m, µ, n or p`);
}

function quantity(text: string, factorOf: (unit: string) => number | undefined): number | undefined {
  const [, digits, unit] = QUANTITY.exec(tidy(text)) ?? [];
  if (digits === undefined) return undefined;
  const value = decimal(digits) * (factorOf(unit) ?? NaN);
  return Number.isFinite(value) ? value : undefined;
}

/** One separator is the decimal mark; one that repeats, or comes before the other kind, groups thousands. */
function decimal(digits: string): number {
  const [, group] = /^[+-]?\d{1,3}([.,])\d{3}(?:(?:\1\d{3})+|(?:\1\d{3})*(?!\1)[.,]\d+)$/.exec(digits) ?? [];
  return Number((group ? digits.replaceAll(group, "") : digits).replace(",", "."));
}

/** Undoes what keyboards and word processors do: typographic dashes and quotes, and spaces of every kind. */
function tidy(text: string): string {
  return text
    .replace(/[′’‘]/g, "'")
    .replace(/[″”“]/g, '"')
    .replace(/[−–]/g, "-")
    .normalize("NFKC")
    .replace(/(?<=\d)\s+(?=\d(?!\d\d(?!\d)))/g, "_") // "7 100 000" is one number, but "1 2" is not twelve.
    .replace(/\s/g, "");
}

function lookUp(table: Record<string, number>, key: string): number | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

function refuse(text: string, what: string, example: string): never {
  throw new Problem("bad-value", `"${text}" is not ${what}. Write it like ${example}.`);
}
