import { CABLE_TYPES, constantsOf, findCableType } from "../../feedline/library";
import { type LineConstants, type Rlgc, lineOfRlgc, losslessLine, matchedLineLossDb } from "../../feedline/line";
import { complex } from "../../rf/complex";
import { DB_PER_NEPER, SPEED_OF_LIGHT } from "../../rf/constants";
import { formatDb } from "../../rf/format";
import { Problem } from "../../rf/problem";
import type { Given } from "../calculator";
import { wavelengthOn } from "../physics/driven-line";
import { assumed, fork, input } from "./form";
import { FREQUENCY, LOSS_PER_LENGTH, OHMS, WATTS, distributed, number } from "./kinds";

// What several calculators ask for.

const MOST_LOSS_DB = 500;

export const AT = input("at", "Frequency", FREQUENCY, "14.2");
export const Z0 = assumed(input("z0", "Z0", OHMS, "50"));
export const VF = assumed(input("vf", "Velocity factor", number("0.01", "1"), "0.66"));
export const POWER = assumed(input("power", "Power put in", WATTS, "100"));

export const CABLE = input(
  "cable",
  "Cable",
  { takes: "name", choices: CABLE_TYPES.map(({ name }) => name), parse: findCableType },
  "RG-213",
);

const LOSS = assumed(input("loss", "Matched loss", LOSS_PER_LENGTH, "0"));
const R = assumed(input("resistance", "R", distributed("Ω", "0 Ω/m", "1 kΩ/m", "Ω"), "0"));
const L = input("inductance", "L", distributed("H", "1 nH/m", "1 mH/m", "nH"), { metric: "250", imperial: "76.2" });
const G = assumed(input("conductance", "G", distributed("S", "0 S/m", "1 S/m", "µS"), "0"));
const C = input("capacitance", "C", distributed("F", "0.1 pF/m", "1 µF/m", "pF"), { metric: "100", imperial: "30.48" });

export const LINE = fork("Line", {
  "From the library": [CABLE],
  "Z0, velocity factor and loss": [Z0, VF, LOSS],
  "R, L, G and C": [R, L, G, C],
});

/** The line that `LINE` describes, at the frequency `AT`. */
export function lineGiven({ has, read }: Given): LineConstants {
  if (has(CABLE)) return constantsOf(read(CABLE), read(AT));
  if (has(L))
    return lineOfRlgc(
      slowerThanLight({ ohms: read(R), henries: read(L), siemens: read(G), farads: read(C) }),
      read(AT),
    );
  const { gamma, z0 } = losslessLine(read(Z0), read(VF), read(AT));
  return { gamma: complex(read(LOSS) / DB_PER_NEPER, gamma.im), z0 };
}

function slowerThanLight(rlgc: Rlgc): Rlgc {
  // The margin lets rounded values of an air line pass.
  if (Math.sqrt(rlgc.henries * rlgc.farads) * SPEED_OF_LIGHT > 0.99) return rlgc;
  throw new Problem(
    "bad-value",
    "With this L and C a wave would outrun light. Check their units: coax has about 250 nH/m and 100 pF/m.",
  );
}

/** A length in metres, refused where the line is so lossy that there is nothing left to calculate with. */
export function lengthOn(line: LineConstants, length: (wavelengthM: number) => number): number {
  const lengthM = length(wavelengthOn(line));
  const lossDb = matchedLineLossDb(line, lengthM);
  if (lossDb <= MOST_LOSS_DB) return lengthM;
  throw new Problem(
    "no-solution",
    `This line loses ${formatDb(lossDb, 0)}: nothing arrives. Check its length and the frequency.`,
  );
}
