import { type Complex, abs, complex } from "../../rf/complex";
import { parseImpedance, parseLength, parseNumber, parseRadioFrequency, parseSi } from "../../rf/parse";
import { Problem } from "../../rf/problem";
import { type ByUnits, type ValueKind, isBareNumber } from "./form";

// The limits are far beyond any station. They keep every formula clear of overflow and of division by zero.

type Parse = (text: string) => number;

const OPEN = /^\s*(open|inf|infinity|infinite|∞)\s*$/i;
const SHORT = /^\s*short\s*$/i;

/** The limits are written as a user would, and read by the same parser. */
function between(parse: Parse, least: string, most: string): Parse {
  return (text) => {
    const value = parse(text);
    if (value < parse(least)) throw new Problem("bad-value", `It must be at least ${least}.`);
    if (value > parse(most)) throw new Problem("bad-value", `It must be at most ${most}.`);
    return value;
  };
}

/** For quantities whose usual unit is not the SI one, so that a bare number would be a trap. */
function needingUnit(parse: Parse, examples: string): Parse {
  return (text) => {
    if (isBareNumber(text) && parseNumber(text) !== 0) {
      throw new Problem("bad-value", `"${text}" needs its unit. Write it like ${examples}.`);
    }
    return parse(text);
  };
}

/** `250 nH/m`, `0.6 dB/100 ft`. Without a length it is per metre. */
function perLength(parse: Parse): Parse {
  return (text) => {
    const [, amount = text, length = "m"] = /^([^/]*)\/\s*(.*)$/.exec(text) ?? [];
    return parse(amount) / LENGTH.parse(/^\d/.test(length) ? length : `1${length}`);
  };
}

export function number(least: string, most: string): ValueKind<number> {
  return { takes: "number", parse: between(parseNumber, least, most) };
}

/** `shown` is the prefixed unit that suits the usual values. */
export function si(takes: string, unit: string, least: string, most: string, shown = unit): ValueKind<number> {
  return { takes, unit: shown, parse: between((text) => parseSi(text, unit), least, most) };
}

/** R, L, G or C of a line. */
export function distributed(unit: string, least: string, most: string, shown: string): ValueKind<number> {
  const parse = between(
    perLength((text) => parseSi(text, unit)),
    least,
    most,
  );
  return { takes: `${unit}/length`, unit: { metric: `${shown}/m`, imperial: `${shown}/ft` }, parse };
}

export function choice<T>(table: Readonly<Record<string, T>>): ValueKind<T> {
  const choices = Object.keys(table);
  const parse = (text: string): T => {
    const name = choices.find((candidate) => candidate.toLowerCase() === text.trim().toLowerCase());
    if (name === undefined) throw new Problem("bad-value", `"${text}" is not one of ${choices.join(", ")}.`);
    return table[name];
  };
  return { takes: choices.join("|"), choices, parse };
}

const parseDecibels: Parse = (text) => parseSi(text, "dB");
const METRES_OR_FEET: ByUnits = { metric: "m", imperial: "ft" };

export const FREQUENCY: ValueKind<number> = {
  takes: "frequency",
  unit: "MHz",
  parse: between(parseRadioFrequency, "1 Hz", "1000 GHz"),
};

export const LENGTH: ValueKind<number> = {
  takes: "length",
  unit: METRES_OR_FEET,
  parse: between(parseLength, "0.1 mm", "1000 km"),
};

/** A length that may be given in wavelengths or degrees, and so waits for the wavelength. */
export const LINE_LENGTH: ValueKind<(wavelengthM: number) => number> = {
  takes: "length",
  hint: "Or 0.25wl, or 90deg",
  unit: METRES_OR_FEET,
  parse: (text) => {
    const [, digits, waves] = /^(.*?)(?:(λ|wl)|°|deg)\s*$/i.exec(text) ?? [];
    const amount = digits === undefined ? LENGTH.parse(text) : between(parseNumber, "0.0001", "100000")(digits);
    return (wavelengthM) => (digits === undefined ? amount : (amount * wavelengthM) / (waves ? 1 : 360));
  },
};

export const DIMENSION: ValueKind<number> = {
  takes: "size",
  unit: { metric: "mm", imperial: "in" },
  parse: needingUnit(between(parseLength, "0.001 mm", "100 m"), "2.95mm or 0.116in"),
};

export const DECIBELS: ValueKind<number> = { takes: "dB", unit: "dB", parse: between(parseDecibels, "0 dB", "200 dB") };

export const LOSS_PER_LENGTH: ValueKind<number> = {
  takes: "dB/length",
  unit: { metric: "dB/100 m", imperial: "dB/100 ft" },
  parse: needingUnit(between(perLength(parseDecibels), "0 dB/m", "1000 dB/m"), "2dB/100m or 0.6dB/100ft"),
};

export const WATTS = si("watts", "W", "1 pW", "10 MW");
export const VOLTS = si("volts", "V", "1 µV", "1 MV");
export const OHMS = si("ohms", "Ω", "0.1 Ω", "10 kΩ");

/** `2` or `2:1`. */
export function swrWithin(least: string, most: string): ValueKind<number> {
  return { takes: "ratio", parse: between((text) => parseNumber(text.replace(/:\s*1\s*$/, "")), least, most) };
}

/** Or `inf`. */
export const SWR: ValueKind<number> = {
  takes: "ratio",
  parse: (text) => (OPEN.test(text) ? Infinity : swrWithin("1", "1000000").parse(text)),
};

/** A passive load. An open has an infinite resistance. */
export const IMPEDANCE: ValueKind<Complex> = {
  takes: "ohms",
  hint: "Like 15-j25, or open or short",
  unit: "Ω",
  parse: (text) => {
    if (OPEN.test(text) || SHORT.test(text)) return complex(OPEN.test(text) ? Infinity : 0);
    const impedance = parseImpedance(text);
    if (impedance.re < 0) throw new Problem("bad-value", "Its resistance cannot be negative.");
    if (abs(impedance) > 1e9) throw new Problem("bad-value", 'It must be at most 1000 MΩ. For more, write "open".');
    return impedance;
  },
};

export const SOURCE_IMPEDANCE: ValueKind<Complex> = {
  takes: "ohms",
  unit: "Ω",
  parse: (text) => {
    if (OPEN.test(text)) throw new Problem("bad-value", "Nothing leaves a source whose impedance is infinite.");
    return IMPEDANCE.parse(text);
  },
};

export function resistive({ takes, unit, parse }: ValueKind<Complex>, hint?: string): ValueKind<number> {
  return {
    takes,
    unit,
    hint,
    parse: (text) => {
      const { re, im } = parse(text);
      if (im !== 0) throw new Problem("bad-value", "It must be a resistance, with no j part.");
      return re;
    },
  };
}
