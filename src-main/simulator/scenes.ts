import { DEFAULT_SCENE, DEMO_ANTENNAS, DEMO_CABLES, DEMO_ENDS, DEMO_LENGTHS_M, type Scene } from "#shared/api/demo";
import { type Complex, ONE, ZERO, add, complex, cosh, div, mul, scale, sinh, sub } from "#shared/rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "#shared/rf/constants";
import { Problem } from "#shared/rf/problem";
import { ANTENNA_MODELS } from "./antennas";
import { CABLES, CLIP_LEADS, type ClipLeads, type LineSection, waveOn } from "./cables";
import type { SParameters } from "./front-end";
import { USUAL_FIXTURES, sParametersOfPart } from "./parts";

/** The voltage across a pair of terminals and the current into them. Unlike an impedance, this can be an open. */
interface Terminals {
  readonly volts: Complex;
  readonly amps: Complex;
}

/** What a perfect analyzer would read. */
export function sParametersOf(scene: Scene, frequencyHz: number): SParameters {
  if (scene.part && scene.end === "antenna") return sParametersOfPart(scene.part, frequencyHz);
  const cable = scene.part ? "none" : scene.cable;
  const end = farEndOf({ ...scene, cable }, frequencyHz);
  const line = CABLES[cable].reduceRight((far, section) => nearEndOf(section, far, frequencyHz), end);
  const leads = CLIP_LEADS[cable];
  const port = leads ? throughLeads(leads, line, frequencyHz) : line;
  const drop = scale(port.amps, SYSTEM_OHMS);
  const source = add(port.volts, drop);
  return {
    s11: div(sub(port.volts, drop), source),
    s21: scene.end === "through" ? div(scale(end.volts, 2), source) : ZERO,
  };
}

function farEndOf({ cable, end, antenna, antennaLengthM, secondLengthM }: Scene, frequencyHz: number): Terminals {
  if (end === "open") return { volts: ONE, amps: ZERO };
  if (end === "short") {
    const { shortOhms = 0, shortHenries = 0 } = CLIP_LEADS[cable] ?? {};
    return { volts: complex(shortOhms, angularFrequency(frequencyHz) * shortHenries), amps: ONE };
  }
  return {
    volts:
      end === "antenna" ? ANTENNA_MODELS[antenna](frequencyHz, antennaLengthM, secondLengthM) : complex(SYSTEM_OHMS),
    amps: ONE,
  };
}

function nearEndOf(section: LineSection, { volts, amps }: Terminals, frequencyHz: number): Terminals {
  const { z0, propagation } = waveOn(section, frequencyHz);
  const [along, across] = [cosh(propagation), sinh(propagation)];
  return {
    volts: add(mul(along, volts), mul(across, mul(amps, z0))),
    amps: add(mul(along, amps), mul(across, div(volts, z0))),
  };
}

function throughLeads({ leadHenries, leadFarads }: ClipLeads, line: Terminals, frequencyHz: number): Terminals {
  const omega = angularFrequency(frequencyHz);
  const amps = add(line.amps, mul(complex(0, omega * leadFarads), line.volts));
  return { volts: add(line.volts, mul(complex(0, omega * leadHenries), amps)), amps };
}

/** An antenna or an end, with or without a cable before it: `dipole`, `open`, `wet+short`. Or a part: `choke`. */
export function sceneNamed(name: string): Scene {
  const [, cable = "none", far = ""] = /^(?:(.+)\+)?(.*)$/.exec(name.toLowerCase()) ?? [];
  if (cable === "none" && isIn(USUAL_FIXTURES, far))
    return { ...DEFAULT_SCENE, part: { kind: far, fixture: USUAL_FIXTURES[far] } };
  if (isIn(DEMO_CABLES, cable)) {
    if (isIn(DEMO_ANTENNAS, far)) return { cable, end: "antenna", antenna: far, antennaLengthM: DEMO_LENGTHS_M[far] };
    if (isIn(DEMO_ENDS, far)) return { ...DEFAULT_SCENE, cable, end: far };
  }
  throw new Problem("unknown-scene", `"${name}" is not a scene. ${SCENES_HELP}`);
}

const namesIn = (table: object, but?: string): string =>
  Object.keys(table)
    .filter((key) => key !== but)
    .join(", ");

export const SCENES_HELP =
  `A scene is one of ${namesIn(DEMO_ANTENNAS)}, ${namesIn(DEMO_ENDS, "antenna")}. ` +
  `For one at the end of a cable, write the cable first, as in wet+open; the cables are ${namesIn(DEMO_CABLES, "none")}. ` +
  `A scene can also be a part: ${namesIn(USUAL_FIXTURES)}.`;

function isIn<Table extends object>(table: Table, key: string): key is string & keyof Table {
  return Object.hasOwn(table, key);
}
