// Cables for tests, by chain matrices from R, L, G and C. It shares no formula with src-shared/line.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { add, complex, cosh, div, mul, scale, sinh, sqrt, sub } from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { sweepOf } from "#shared/rf/sweep";

const C = 299_792_458;

/** `skinOhms` is the resistance of a metre at 1 MHz, and `inner` its reactance over its resistance. */
export const KINDS = {
  thick: { z0: 50, vf: 0.66, skinOhms: 0.066, tanDelta: 2.5e-4 },
  thin: { z0: 51.5, vf: 0.66, skinOhms: 0.16, tanDelta: 6e-4 },
  foam: { z0: 50, vf: 0.85, skinOhms: 0.047, tanDelta: 0.6e-4 },
  television: { z0: 75, vf: 0.82, skinOhms: 0.115, tanDelta: 1.5e-4 },
  plated: { z0: 75, vf: 0.66, skinOhms: 0.18, tanDelta: 3e-4, dcOhms: 0.17, inner: 0 },
  wet: { z0: 47, vf: 0.62, skinOhms: 0.09, tanDelta: 8e-3 },
  window: { z0: 405, vf: 0.91, skinOhms: 0.11, tanDelta: 0.5e-4 },
  twin: { z0: 300, vf: 0.82, skinOhms: 0.2, tanDelta: 3e-4 },
};

function constants({ z0, vf, skinOhms, tanDelta, dcOhms = 0, inner = 1 }, hz) {
  const omega = 2 * Math.PI * hz;
  const skin = skinOhms * Math.sqrt(hz / 1e6);
  const series = complex(Math.hypot(dcOhms, skin), inner * skin + (omega * z0) / (vf * C));
  const shunt = scale(complex(tanDelta, 1), omega / (z0 * vf * C));
  const gamma = sqrt(mul(series, shunt));
  return { gamma, z0: div(series, gamma) };
}

export function factsOf(kind, lengthM, hz) {
  const { gamma, z0 } = constants(kind, hz);
  return { lossDb: 8.685889638 * gamma.re * lengthM, z0Ohms: z0.re, velocityFactor: (2 * Math.PI * hz) / gamma.im / C };
}

/** Γ at 50 Ω. Parts run from the analyzer: {kind, lengthM}, {farads} across, or {henries} or {ohms} in series. */
export function reflectionThrough(parts, end, hz) {
  const load = typeof end === "function" ? end(hz) : typeof end === "number" ? complex(end) : end;
  let [volts, amps] = end === "open" ? [complex(1), complex(0)] : [end === "short" ? complex(0) : load, complex(1)];
  for (const { kind, lengthM, farads = 0, henries = 0, ohms = 0 } of parts.toReversed()) {
    if (kind) {
      const { gamma, z0 } = constants(kind, hz);
      const [ch, sh] = [cosh(scale(gamma, lengthM)), sinh(scale(gamma, lengthM))];
      [volts, amps] = [add(mul(ch, volts), mul(mul(sh, z0), amps)), add(mul(div(sh, z0), volts), mul(ch, amps))];
    }
    amps = add(amps, mul(complex(0, 2 * Math.PI * hz * farads), volts));
    volts = add(volts, mul(complex(ohms, 2 * Math.PI * hz * henries), amps));
  }
  return div(sub(volts, scale(amps, 50)), add(volts, scale(amps, 50)));
}

export const gridOf = (startMhz, stopMhz, points = 401) =>
  evenGrid({ startHz: startMhz * 1e6, stopHz: stopMhz * 1e6 }, points).map(Math.round);

export function sweepThrough(parts, end, grid, { noise = 0.001, seed = 1 } = {}) {
  const generator = xoroshiro128plus(2 * seed + (end === "short" ? 1 : 0));
  const random = () => uniformFloat64(generator);
  return sweepOf(grid, (hz) => {
    const [size, angle] = [noise * Math.sqrt(-2 * Math.log(1 - random())), 2 * Math.PI * random()];
    return add(reflectionThrough(parts, end, hz), complex(size * Math.cos(angle), size * Math.sin(angle)));
  });
}

export const endsOf = (parts, grid, options?) => ({
  open: sweepThrough(parts, "open", grid, options),
  short: sweepThrough(parts, "short", grid, options),
});

/** A series-resonant antenna: 65 Ω at 7.1 MHz, with a Q of 12. */
export const dipole = (hz) => complex(65 * (hz / 7.1e6) ** 3, 780 * (hz / 7.1e6 - 7.1e6 / hz));

export const magnitudesOf = (sweep) => ({
  ...sweep,
  re: sweep.re.map((re, i) => Math.hypot(re, sweep.im[i])),
  im: sweep.im.map(() => 0),
});

export function touchstoneOf({ frequencyHz, re, im }) {
  return `# Hz S RI R 50\n${Array.from(frequencyHz, (hz, i) => `${[hz, re[i], im[i]].join(" ")}\n`).join("")}`;
}
