// Analyzers and cables with known errors, computed from the textbook and not by the code under test.
import { makeCalibration } from "#shared/calibration/make";
import { ONE, abs, add, complex, div, mul, polar, scale, sub, tanh } from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { pointAt, sweepOf } from "#shared/rf/sweep";

export const RAW = { name: "test analyzer", correctedBy: "none" } as const;

export const grid = (startMhz, stopMhz, points) => evenGrid({ startHz: startMhz * 1e6, stopHz: stopMhz * 1e6 }, points);

export const delayed = (size, delayNs, hz, radians = 0) => polar(size, radians - 2 * Math.PI * hz * delayNs * 1e-9);

/** A rig turns the true Γ at its far end into a reading. */
export const perfect = (gamma) => gamma;

export function errorBox({ leak = 0.08, match = 0.15, gain = 0.75, radians = 0 } = {}) {
  return (gamma, hz) => {
    const echo = div(gamma, sub(ONE, mul(delayed(match, 1.1, hz, 2), gamma)));
    return add(delayed(leak, 0.4, hz, 0.7), mul(delayed(gain, 1.8, hz, radians), echo));
  };
}

/** `dbAt10Mhz` is the skin loss of 100 m. */
export function behindCable(rig, { lengthM, z0 = 50, dbAt10Mhz = 4.6, velocityFactor = 0.66 }) {
  return (gamma, hz) => {
    const nepers = (dbAt10Mhz / 8.686 / 100) * Math.sqrt(hz / 1e7) * lengthM;
    const t = tanh(complex(nepers, nepers + (2 * Math.PI * hz * lengthM) / (velocityFactor * 299_792_458)));
    const [volts, amps] = [scale(add(ONE, gamma), 50), sub(ONE, gamma)];
    const voltsIn = add(volts, scale(mul(amps, t), z0));
    const ampsIn = scale(add(amps, scale(mul(volts, t), 1 / z0)), 50);
    return rig(div(sub(voltsIn, ampsIn), add(voltsIn, ampsIn)), hz);
  };
}

export function noisy(rig, sigma) {
  let state = 1;
  const uniform = () => ((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5) * Math.sqrt(12);
  return (gamma, hz) => add(rig(gamma, hz), complex(sigma * uniform(), sigma * uniform()));
}

/** A series circuit of 40 Ω that resonates at 14 MHz. */
export function antenna(hz) {
  const impedance = complex(40, 150 * (hz / 14e6 - 14e6 / hz));
  return div(sub(impedance, complex(50)), add(impedance, complex(50)));
}

export const measure = (rig, frequencies, gammaAt, origin = RAW) =>
  sweepOf(frequencies, (hz) => rig(gammaAt(hz), hz), origin);

export const standards = (rig, frequencies, origin = RAW) => ({
  short: measure(rig, frequencies, () => complex(-1), origin),
  open: measure(rig, frequencies, () => complex(1), origin),
  load: measure(rig, frequencies, () => complex(0), origin),
});

export const calibrate = (rig, frequencies, origin = RAW) =>
  makeCalibration(standards(rig, frequencies, origin), { name: "Bench" }).calibration;

export function worstError(sweep, gammaAt, counts = (_hz) => true) {
  const errors = Array.from(sweep.frequencyHz, (hz, i) => (counts(hz) ? abs(sub(pointAt(sweep, i), gammaAt(hz))) : 0));
  return Math.max(...errors);
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
