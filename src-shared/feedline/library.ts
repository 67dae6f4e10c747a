import { METRES_PER_FOOT } from "../rf/constants";
import { Problem } from "../rf/problem";
import type { CableType } from "./cable-type";

export { type CableType, constantsOf } from "./cable-type";

interface LibraryType extends CableType {
  /** Part numbers and everyday names. */
  readonly aliases: readonly string[];
}

/** k0, k1 and k2 are as published: dB per 100 ft, with f in MHz. */
type Row = readonly [string, z0: number, vf: number, k0: number, k1: number, k2: number, number | null, ...string[]];

// Name, Z0, VF, k0, k1, k2, rated volts, aliases. The figures down to open wire are AC6LA's; the rest are RigExpert's.
const ROWS: readonly Row[] = [
  ["RG-58C/U", 50, 0.66, 0.12942, 0.403833, 0.008761, 1400, "RG-58", "Belden 8262"],
  ["RG-58A/U", 50, 0.66, 0.12942, 0.436326, 0.009218, 1400, "Belden 8259"],
  ["RG-58/U", 52, 0.66, 0.129453, 0.32071, 0.004718, 1400, "Belden 9201"],
  ["RG-8X", 50, 0.82, 0.066013, 0.288776, 0.002125, 300, "Mini-8", "Belden 9258"],
  ["RG-8/U", 52, 0.66, 0.025891, 0.185562, 0.001357, 3700, "Belden 8237"],
  ["Belden 9913", 50, 0.84, 0.402115, 0.129373, 0.000223, 300],
  ["RG-213", 50, 0.66, 0.256179, 0.154587, 0.003135, 3700, "Belden 8267"],
  ["RG-214", 50, 0.66, 0.020846, 0.163915, 0.002752, 3700, "Belden 8268"],
  ["RG-174", 50, 0.66, 2.156088, 0.777862, 0.008695, 1100, "Belden 8216"],
  ["RG-316", 50, 0.695, 1.189647, 0.800401, 0.003536, 900, "Belden 84316"],
  ["RG-142B", 50, 0.7, 0.187615, 0.353181, 0.001996, 1400, "RG-142", "Belden 83242"],
  ["RG-6 foam", 75, 0.83, 0.615093, 0.196584, 0.00019, 300, "RG-6", "Belden 9116"],
  ["RG-11 foam", 75, 0.84, 0.190155, 0.113867, 0.001554, 300, "RG-11", "Belden 8213"],
  ["RG-59", 75, 0.66, 0.594885, 0.319915, 0.001754, 1700, "Belden 8241"],
  ["LMR-195", 50, 0.76, 0.108574, 0.358541, 0.000424, 1000],
  ["LMR-240", 50, 0.84, 0.061583, 0.239481, 0.000447, 1500],
  ["LMR-400", 50, 0.85, 0.026405, 0.124805, 0.000187, 2500],
  ["LMR-600", 50, 0.87, 0.015027, 0.072828, 0.000353, 4000],
  ["Heliax LDF4-50A", 50, 0.88, 0.008946, 0.064142, 0.000193, 4000, "LDF4-50A", "LDF4-50", "1/2 in hardline"],
  ["Heliax LDF5-50A", 50, 0.89, 0.005906, 0.034825, 0.000153, 6000, "LDF5-50A", "LDF5-50", "7/8 in hardline"],
  ["300 Ω window", 272, 0.88, 0.060914, 0.130916, 0, 8000, "DX Engineering 300"],
  ["300 Ω twin-lead", 300, 0.8, 0.021715, 0.09224, 0.001089, null, "twin-lead"],
  [
    "450 Ω window",
    400,
    0.902,
    0.249956,
    0.044559,
    0.0012,
    null,
    "Wireman 551",
    "window",
    "window line",
    "ladder line",
    "450 Ω",
  ],
  ["450 Ω window, iced", 390, 0.864, 0.256365, 0.045702, 0.086984, null, "Wireman 551 under ice or snow"],
  ["450 Ω window, generic", 450, 0.91, 0.009651, 0.022439, 0.000459, null],
  ["600 Ω open wire", 600, 0.92, 0.003619, 0.019219, 0.00009, 12000, "open wire", "600 Ω"],
  ["Aircell 7", 50, 0.83, 0, 0.185622, 0.0007, null],
  ["Ecoflex 10", 50, 0.85, 0, 0.115726, 0.000661, null],
  ["Ecoflex 15", 50, 0.86, 0, 0.081414, 0.000415, null],
  ["Hyperflex 5", 50, 0.87, 0, 0.238727, 0.000526, null],
  ["Ultraflex 7", 50, 0.83, 0, 0.167586, 0.000614, null],
  ["Ultraflex 10", 50, 0.83, 0, 0.110848, 0.000745, null],
  ["Hyperflex 10", 50, 0.87, 0, 0.118906, 0.000336, null],
  ["Hyperflex 13", 50, 0.86, 0, 0.087482, 0.000324, null],
];

/** Belden's data sheet, which no three coefficients fit. */
const H155: LibraryType = {
  name: "H155",
  aliases: ["Belden H155"],
  z0Ohms: 50,
  velocityFactor: 0.8,
  loss: Object.entries({ 5: 2.5, 50: 6.9, 100: 9.1, 230: 13.4, 400: 18, 1000: 29.6, 1350: 34.9, 2400: 49.1 }).map(
    ([megahertz, dbPer100M]) => ({ frequencyHz: Number(megahertz) * 1e6, dbPer100M }),
  ),
};

export const CABLE_TYPES: readonly LibraryType[] = [...ROWS.map(typeOfRow), H155];

/** The types whose names or impedance hold every word: "rg 58", "75 ohm", "belden". */
export function searchCableTypes(query: string): LibraryType[] {
  const words = query.split(/\s+/).map(keyOf);
  return CABLE_TYPES.filter((type) => {
    const keys = [...keysOf(type), `${type.z0Ohms}`];
    return words.every((word) => keys.some((key) => holds(key, word)));
  });
}

/** Finds `RG-213`, `rg213`, `RG 213/U` or `Belden 8267`. */
export function findCableType(name: string): CableType {
  const key = keyOf(name.replace(/\(.*\)/, ""));
  const named = [key, key.replace(/u$/, ""), `${key}u`]
    .map((spelling) => CABLE_TYPES.find((type) => keysOf(type).includes(spelling)))
    .find((type) => type !== undefined);
  const similar = key === "" ? [] : searchCableTypes(name);
  // Part of a number names nothing: RG-21 is not RG-213.
  const found = named ?? (similar.length === 1 && hasWords(similar[0], name) ? similar[0] : undefined);
  if (found) return found;
  const choices = (similar.length > 0 ? similar : CABLE_TYPES).map((type) => type.name).join("; ");
  throw new Problem("unknown-cable", `"${name}" names no single cable in the library. Choose from: ${choices}.`);
}

/** A number counts only from its first digit: 58 is not in 9258. */
function holds(key: string, word: string): boolean {
  return new RegExp(/^\d/.test(word) ? `(?<!\\d)${word}` : word).test(key);
}

function hasWords({ name, aliases }: LibraryType, query: string): boolean {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
  const known = [name, ...aliases].flatMap(wordsOf);
  return wordsOf(query).every((word) => known.includes(word) || keyOf(word) === "");
}

function keysOf({ name, aliases }: LibraryType): string[] {
  return [name, ...aliases].map(keyOf);
}

function keyOf(text: string): string {
  return text.toLowerCase().replace(/ohms?|[^a-z0-9]/g, "");
}

function typeOfRow([name, z0Ohms, velocityFactor, k0, k1, k2, volts, ...aliases]: Row): LibraryType {
  const loss = { dc: k0 / METRES_PER_FOOT, skin: k1 / METRES_PER_FOOT, dielectric: k2 / METRES_PER_FOOT };
  return { name, aliases, z0Ohms, velocityFactor, loss, ...(volts !== null && { ratedVolts: volts }) };
}
