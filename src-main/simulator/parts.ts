import type { DemoPart } from "#shared/api/demo";
import { type Complex, ONE, ZERO, add, complex, div, inverse, mul, scale, sub, tanh } from "#shared/rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "#shared/rf/constants";
import { RG_58, waveOn } from "./cables";
import type { SParameters } from "./front-end";

// The parts are the truth that their measurement is tested against, and so take nothing from it.

/** One step of a ladder, from the analyzer outwards. */
type Stage = { readonly series: Complex } | { readonly shunt: Complex } | { readonly stepUp: number };

type ImpedanceModel = (frequencyHz: number, part: DemoPart) => Complex;

const inParallel = (...impedances: Complex[]): Complex => inverse(impedances.map(inverse).reduce(add));
const capacitor = (farads: number, hz: number): Complex => complex(0, -1 / (angularFrequency(hz) * farads));

/** Its wire's resistance grows with √f, from this Q at 10 MHz. */
function coil(henries: number, hz: number, q = Infinity): Complex {
  const ohms = angularFrequency(hz) * henries;
  return complex(ohms / (q * Math.sqrt(hz / 10e6)), ohms);
}

export const USUAL_FIXTURES: Record<DemoPart["kind"], DemoPart["fixture"]> = {
  choke: "series",
  transformer: "series",
  coil: "reflect",
  capacitor: "reflect",
  trap: "series",
  filter: "series",
  stub: "reflect",
};

const JIG_FARADS = 2e-12;
const LOOP = { henries: 90e-9, ohms: 0.2, coupling: 0.08 };
const TRAP = { henries: 2.45e-6, farads: 50.5e-12, q: 117 };

/** Each squeeze adds half a percent to the inductance. */
const trapHenries = ({ squeezes = 0 }: DemoPart): number => TRAP.henries * 1.005 ** squeezes;

const TWO_ENDED = {
  // Coax on a ferrite ring, whose loss is a resistance in parallel.
  choke: (hz) => inParallel(coil(85e-6, hz), complex(4200), capacitor(1.4e-12, hz)),
  coil: (hz) => inParallel(coil(4.7e-6, hz, 260), capacitor(1.45e-12, hz)),
  capacitor: (hz) => add(capacitor(220e-12, hz), add(coil(14e-9, hz), complex(0.3))),
  trap: (hz, part) => inParallel(coil(trapHenries(part), hz, TRAP.q), capacitor(TRAP.farads, hz)),
  stub(hz, { lengthM = 7.4 }) {
    const { z0, propagation } = waveOn({ ...RG_58, lengthM }, hz);
    return div(z0, tanh(propagation));
  },
} satisfies Record<string, ImpedanceModel>;

/** The loop, and (ωM)²/Z of the trap's own circuit. */
function loopNearTrap(hz: number, part: DemoPart): Complex {
  const henries = trapHenries(part);
  const mutualOhms = angularFrequency(hz) * LOOP.coupling * Math.sqrt(LOOP.henries * henries);
  const around = add(coil(henries, hz, TRAP.q), capacitor(TRAP.farads, hz));
  return add(add(coil(LOOP.henries, hz), complex(LOOP.ohms)), div(complex(mutualOhms ** 2), around));
}

/** A 49:1 for an end-fed wire: its capacitor, the core, the leakage and the turns. */
function transformer(hz: number, { isPair }: DemoPart): Stage[] {
  const lowSide: Stage[] = [
    { shunt: inParallel(capacitor(60e-12, hz), coil(9e-6, hz), complex(330 + 4e-6 * hz)) },
    { series: coil(0.16e-6, hz, 40) },
  ];
  return isPair ? [...lowSide, ...lowSide.toReversed()] : [...lowSide, { stepUp: 49 }, { series: complex(2400) }];
}

/** A Chebyshev low-pass of seven elements, for 40 m. */
function lowPass(hz: number): Stage[] {
  const half: Stage[] = [
    { shunt: capacitor(470e-12, hz) },
    { series: coil(1.45e-6, hz, 170) },
    { shunt: capacitor(860e-12, hz) },
  ];
  return [...half, { series: coil(1.62e-6, hz, 170) }, ...half.toReversed()];
}

/** What a perfect analyzer would read of a part in its fixture. */
export function sParametersOfPart(part: DemoPart, hz: number): SParameters {
  const { kind, fixture } = part;
  if (kind === "transformer") return betweenPorts(transformer(hz, part));
  if (kind === "filter") return betweenPorts(lowPass(hz));
  const z = kind === "trap" && fixture === "reflect" ? loopNearTrap(hz, part) : TWO_ENDED[kind](hz, part);
  const stray = { shunt: capacitor(JIG_FARADS, hz) };
  if (fixture === "series") return betweenPorts([stray, { series: z }, stray]);
  if (fixture === "shunt") return betweenPorts([{ shunt: z }]);
  return { s11: div(sub(z, complex(SYSTEM_OHMS)), add(z, complex(SYSTEM_OHMS))), s21: ZERO };
}

/** Works back from one volt at port 2. */
function betweenPorts(ladder: readonly Stage[]): SParameters {
  let [volts, amps] = [ONE, complex(1 / SYSTEM_OHMS)];
  for (const stage of ladder.toReversed()) {
    if ("series" in stage) volts = add(volts, mul(amps, stage.series));
    else if ("shunt" in stage) amps = add(amps, div(volts, stage.shunt));
    else [volts, amps] = [scale(volts, stage.stepUp ** -0.5), scale(amps, stage.stepUp ** 0.5)];
  }
  const drop = scale(amps, SYSTEM_OHMS);
  const source = add(volts, drop);
  return { s11: div(sub(volts, drop), source), s21: div(complex(2), source) };
}
