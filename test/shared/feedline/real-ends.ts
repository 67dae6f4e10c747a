// Cables on a real bench, drawn at random: uneven lines, plugs and clip leads, and a calibration that is a little out.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { ONE, add, div, mul, polar, sub } from "#shared/rf/complex";
import { pointAt, sweepOf } from "#shared/rf/sweep";
import { KINDS, factsOf, gridOf, sweepThrough } from "./bench-cable";

/** A lossless piece of a plug or an adapter. */
export const plug = (z0, ns) => ({ kind: { z0, vf: 1, skinOhms: 0, tanDelta: 0 }, lengthM: ns * 0.299792458 });

export const CLIP_LEADS = {
  near: [{ henries: 140e-9 }, { farads: 3e-12 }],
  open: [{ farads: 1e-12 }],
  short: [{ henries: 120e-9, ohms: 0.2 }],
};

export const sweepsWith = (line, { near = [], open = [], short = [] }, grid, options?) => ({
  open: sweepThrough([...near, ...line, ...open], "open", grid, options),
  short: sweepThrough([...near, ...line, ...short], "short", grid, options),
});

export function drawBench(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const between = (low, high) => low + (high - low) * uniformFloat64(generator);
  const oneOf = (...choices) => choices[Math.floor(between(0, choices.length))];

  const kind = oneOf(...Object.values(KINDS));
  const hasClips = kind.z0 > 100 || between(0, 1) < 0.4;
  const [startMhz, stopMhz] = hasClips
    ? oneOf([1, 30], [1, 30], [0.05, 60], [3, 55])
    : oneOf([1, 60], [1, 200], [1, 450], [0.05, 600], [150, 1300], [144, 148], [420, 450]);
  const middleHz = (startMhz + stopMhz) * 0.5e6;
  const lengthM = Math.min(2 * 25 ** between(0, 1), 12 / factsOf(kind, 1, stopMhz * 1e6).lossDb);
  const { velocityFactor, z0Ohms } = factsOf(kind, lengthM, middleHz);
  const delayS = lengthM / velocityFactor / 299_792_458;
  const turns = 2 * delayS * (stopMhz - startMhz) * 1e6;
  const grid = gridOf(startMhz, stopMhz, Math.ceil(Math.max(oneOf(101, 201, 401), 1.25 * turns)));

  // Z0 wanders along the cable, and its mean stays.
  const wander = [between(-0.004, 0.004), between(-0.004, 0.004)];
  const line = [...wander, -wander[0] - wander[1]].map((share) => ({
    kind: { ...kind, z0: kind.z0 * (1 + share) },
    lengthM: lengthM / 3,
  }));
  const uhfPlug = () => [plug(50, between(0.05, 0.12)), plug(between(30, 40), between(0.03, 0.08))];
  const wire = (mostNh) => [{ henries: between(5, mostNh) * 1e-9, ohms: oneOf(0.02, between(0, 1)) }];
  const ends = {
    near: hasClips
      ? oneOf(
          (parts) => parts,
          (parts) => parts.toReversed(),
        )([{ henries: between(10, 160) * 1e-9 }, { farads: between(2, 4) * 1e-12 }])
      : oneOf([], uhfPlug(), uhfPlug()),
    open: [{ farads: between(0.5, stopMhz > 200 ? 1.5 : 6) * 1e-12 }],
    short: stopMhz <= 60 ? wire(150) : oneOf(wire(stopMhz > 600 ? 8 : 30), [plug(50, between(0.1, 0.2))], uhfPlug()),
  };

  const errors = [0, 1, 2].map(() => ({ radians: between(0, 7), turns: between(0, 1) }));
  const misread = (sweep) =>
    sweepOf(sweep.frequencyHz, (hz, i) => {
      const x = hz / (stopMhz * 1e6);
      const [directivity, match, tracking] = errors.map(({ radians, turns }) =>
        polar(0.001 * (1 + x), radians - 2 * Math.PI * turns * x),
      );
      const value = pointAt(sweep, i);
      return add(directivity, div(mul(add(ONE, tracking), value), sub(ONE, mul(match, value))));
    });
  const { open, short } = sweepsWith(line, ends, grid, { seed });
  return {
    kind,
    lengthM,
    ends,
    turns,
    sweeps: { open: misread(open), short: misread(short) },
    truth: { z0Ohms, delayS, lossDbAt: (hz) => factsOf(kind, lengthM, hz).lossDb },
    through: (load, at) => misread(sweepThrough([...ends.near, ...line], load, at, { noise: 0 })),
  };
}
