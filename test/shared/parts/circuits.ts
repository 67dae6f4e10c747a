// Parts as circuits, and an analyzer that reads them as a NanoVNA does. Nothing here comes from the code under test.
import fc from "fast-check";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { measurePart } from "#shared/parts/kinds";
import { bandsOf } from "#shared/rf/bands";
import {
  ONE,
  ZERO,
  abs,
  add,
  complex,
  cosh,
  div,
  exp,
  inverse,
  log,
  mul,
  polar,
  scale,
  sinh,
  sub,
} from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { columnOf } from "#shared/rf/sweep";

export const CONTEXT = { bands: bandsOf(2), units: "metric" as const };

export const ask = (sweep, kind, setup = {}) => measurePart(sweep, { kind, ...setup }, CONTEXT);

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Evenly spread on a logarithmic scale. */
export const spread = (least, most) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((millionths) => least * (most / least) ** (millionths / 1e6));

const omega = (hz) => 2 * Math.PI * hz;
export const parallel = (...impedances) => inverse(impedances.map(inverse).reduce(add));
export const inductor = (henries, hz, q = Infinity) => complex((omega(hz) * henries) / q, omega(hz) * henries);
export const capacitor = (farads, hz, q = Infinity) => inverse(complex((omega(hz) * farads) / q, omega(hz) * farads));

/** Turns on a ferrite whose permeability relaxes at `cornerHz` (Cole–Cole; a breadth of 1 is Debye's). */
export function ferrite(henries, cornerHz, hz, breadth = 1) {
  return div(inductor(henries, hz), add(ONE, exp(scale(log(complex(0, hz / cornerHz)), breadth))));
}

// Two-ports as ABCD matrices.

export const inSeries = (z) => [ONE, z, ZERO, ONE];
export const inShunt = (z) => [ONE, ZERO, inverse(z), ONE];
export const stepUp = (ratio) => [complex(ratio ** -0.5), ZERO, ZERO, complex(ratio ** 0.5)];
export const reversed = ([a, b, c, d]) => [d, b, c, a];

export function cable({ z0, velocityFactor, lengthM }, hz) {
  const wave = complex(0.0012 * Math.sqrt(hz / 1e6) * lengthM, (omega(hz) * lengthM) / (velocityFactor * 299_792_458));
  return [cosh(wave), scale(sinh(wave), z0), scale(sinh(wave), 1 / z0), cosh(wave)];
}

export const cascade = (...stages) =>
  stages.reduce(([a, b, c, d], [e, f, g, h]) => [
    add(mul(a, e), mul(b, g)),
    add(mul(a, f), mul(b, h)),
    add(mul(c, e), mul(d, g)),
    add(mul(c, f), mul(d, h)),
  ]);

/** The volts and amps at the input for one amp in the load. */
export const drive = ([a, b, c, d], load) => ({ volts: add(mul(a, load), b), amps: add(mul(c, load), d) });

const ohmsOf = (reflection) => scale(div(add(ONE, reflection), sub(ONE, reflection)), 50);
const reflectionOf = ({ volts, amps }) => div(sub(volts, scale(amps, 50)), add(volts, scale(amps, 50)));

function transfer(network, source, load) {
  const { volts, amps } = drive(network, load);
  return div(add(source, load), add(volts, mul(amps, source)));
}

export const trueLossDb = (network) => -20 * Math.log10(abs(transfer(network, complex(50), complex(50))));

/** The errors of a calibrated NanoVNA: 0.002 in S11, ports mismatched by 0.01 and 0.02, and noise. */
function read(truthAt, startHz, stopHz, { points = 201, seed = 1, errors = 1, noise = 5e-4 * errors } = {}) {
  const random = xoroshiro128plus(seed * 7919);
  const turn = () => 2 * Math.PI * uniformFloat64(random);
  for (let i = 0; i < 8; i++) turn();
  const gaussian = (sigma) => polar(sigma * Math.sqrt(-2 * Math.log(1 - uniformFloat64(random))), turn());
  const [directivity, source, load] = [0.002, 0.01, 0.02].map((size) => polar(size * errors, turn()));
  const frequencyHz = evenGrid({ startHz, stopHz }, points);
  const truths = Array.from(frequencyHz, (hz) => truthAt(hz, ohmsOf(source), ohmsOf(load)));
  return {
    frequencyHz,
    ...columnOf(points, (i) => add(add(truths[i].s11, directivity), gaussian(noise))),
    ...(truths[0].s21 && { s21: columnOf(points, (i) => add(truths[i].s21, gaussian(noise / 5))) }),
    referenceOhms: 50,
    origin: { name: "computed", correctedBy: "device" as const },
  };
}

export const onPort1 = (impedanceAt, ...sweep) =>
  read((hz) => ({ s11: reflectionOf({ volts: impedanceAt(hz), amps: ONE }) }), ...sweep);

export const betweenPorts = (networkAt, ...sweep) =>
  read(
    (hz, source, load) => ({
      s11: reflectionOf(drive(networkAt(hz), load)),
      s21: transfer(networkAt(hz), source, load),
    }),
    ...sweep,
  );

/** A jig has some capacitance to ground on each side. */
export const inJig = (impedanceAt, ...sweep) =>
  betweenPorts(
    (hz) => {
      const stray = inShunt(capacitor(3e-12, hz));
      return cascade(stray, inSeries(impedanceAt(hz)), stray);
    },
    ...sweep,
  );

export const onTee = (impedanceAt, ...sweep) => betweenPorts((hz) => inShunt(impedanceAt(hz)), ...sweep);

// The parts.

export const choke =
  ({ henries = 170e-6, cornerHz = 7e6, farads = 0.8e-12, breadth = 0.9 } = {}) =>
  (hz) =>
    parallel(ferrite(henries, cornerHz, hz, breadth), capacitor(farads, hz));

/** Its wire's resistance grows with √f, and gives it this Q at `atHz`. */
export const coil =
  ({ henries, resonanceHz, q, atHz = resonanceHz }) =>
  (hz) =>
    parallel(inductor(henries, hz, q * Math.sqrt(hz / atHz)), capacitor(1 / (omega(resonanceHz) ** 2 * henries), hz));

export const leadedCapacitor =
  ({ farads, resonanceHz }) =>
  (hz) =>
    add(capacitor(farads, hz, 300), inductor(1 / (omega(resonanceHz) ** 2 * farads), hz, 50));

export const trap = ({ resonanceHz, ohms = 250, q }) => coil({ henries: ohms / omega(resonanceHz), resonanceHz, q });

/** A loop that is coupled to a trap, so that it shows `peakOhms` more at the resonance. */
export const trapNearLoop =
  ({ resonanceHz, q, peakOhms }) =>
  (hz) => {
    const x = hz / resonanceHz;
    return add(add(complex(0.2), inductor(90e-9, hz)), div(complex(peakOhms * x * x), complex(1, q * (x - 1 / x))));
  };

export const unun =
  ({ ratio = 49, henries = 9e-6, coreOhms = 450, leakage = 0.12e-6, farads = 40e-12 } = {}) =>
  (hz) =>
    cascade(
      inShunt(parallel(capacitor(farads, hz), inductor(henries, hz), complex(coreOhms))),
      inSeries(inductor(leakage, hz, 40)),
      stepUp(ratio),
    );

/** A Butterworth ladder, transformed from the low-pass prototype. */
export function ladder({ shape, order, centreHz, width = 0.2, q = 150 }) {
  const w = omega(centreHz);
  return (hz) =>
    cascade(
      ...Array.from({ length: order }, (_, k) => {
        const g = 2 * Math.sin(((2 * k + 1) * Math.PI) / (2 * order));
        const isSeries = k % 2 === 0;
        const size = { "band-pass": g / width, notch: g * width }[shape] ?? g;
        const isRising = (shape === "low-pass" || shape === "band-pass") === isSeries;
        const ohms = isSeries ? 50 * size : 50 / size;
        const [l, c] = [inductor(ohms / w, hz, q), capacitor(1 / (w * ohms), hz)];
        const single = isRising ? l : c;
        const z = shape === "low-pass" || shape === "high-pass" ? single : isRising ? add(l, c) : parallel(l, c);
        return isSeries ? inSeries(z) : inShunt(z);
      }),
    );
}

export const stub = (line, isOpen) => (hz) => {
  const [a, b, c, d] = cable(line, hz);
  return isOpen ? div(a, c) : div(b, d);
};
