import { readFileSync } from "node:fs";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { add, complex, mul, polar } from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { interpolate } from "#shared/rf/interpolate";
import { reflectionOf } from "#shared/rf/reflection";
import { sweepOf } from "#shared/rf/sweep";
import { fixture } from "./folders";

/** Antennas computed by NEC-2, each at four lengths, longest first, with the true resonance and dip of each. */
export const NEC_ANTENNAS = JSON.parse(readFileSync(fixture("trim/antennas.json"), "utf8"));

export const necAntenna = (name) => NEC_ANTENNAS.find((antenna) => antenna.name === name);

/** A sweep of an impedance with Gaussian noise on Γ, seen through a matched cable of this one-way delay and loss. */
export function measure(
  impedanceAt,
  startHz,
  stopHz,
  { points = 101, noise = 0, seed = 1, delayS = 0, lossDb = 0 } = {},
) {
  const random = xoroshiro128plus(seed);
  random.jump();
  const gaussian = () =>
    polar(noise * Math.sqrt(-2 * Math.log(1 - uniformFloat64(random))), 2 * Math.PI * uniformFloat64(random));
  return sweepOf(evenGrid({ startHz, stopHz }, points), (hz) => {
    const cable = polar(10 ** (-lossDb / 10), -4 * Math.PI * hz * delayS);
    return add(mul(reflectionOf(impedanceAt(hz), 50), cable), gaussian());
  });
}

export function measureNec(antenna, cut, { startHz = antenna.startHz, stopHz = antenna.stopHz, ...options }: any = {}) {
  const grid = evenGrid(antenna, cut.r.length);
  const column = { re: Float64Array.from(cut.r), im: Float64Array.from(cut.x) };
  return measure((hz) => interpolate(grid, column, hz), startHz, stopHz, { noise: 0.001, ...options });
}

/** Z = R·(1 + jQ·(f/f0 − f0/f)) */
export const seriesCircuit = (resonanceHz, ohms, q) => (hz) =>
  complex(ohms, ohms * q * (hz / resonanceHz - resonanceHz / hz));

/** Z = R/(1 + jQ·(f/f0 − f0/f)) */
export const parallelCircuit = (resonanceHz, ohms, q) => (hz) => {
  const detuning = q * (hz / resonanceHz - resonanceHz / hz);
  return complex(ohms / (1 + detuning ** 2), (-ohms * detuning) / (1 + detuning ** 2));
};
