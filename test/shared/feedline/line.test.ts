import { describe, expect, test } from "vitest";
import {
  abcdMatrixOf,
  inputImpedance,
  lineOfRlgc,
  losslessLine,
  matchedLineLossDb,
  phasorsAlong,
  powerOf,
  rlgcOf,
  totalLineLossDb,
  velocityFactorOf,
} from "#shared/feedline/line";
import { abs, add, arg, complex, div, mul, toDegrees } from "#shared/rf/complex";
import { swrOfImpedance } from "#shared/rf/reflection";

const C = 299_792_458;
/** A wavelength of 1 m. */
const lossless = losslessLine(50, 1, C);
const losing = (dbPerMetre) => ({ ...lossless, gamma: complex(dbPerMetre / 8.685889638, 2 * Math.PI) });

describe("from R, L, G and C", () => {
  const rlgc = { ohms: 0.1, henries: 250e-9, siemens: 20e-6, farads: 100e-12 };

  test("a low-loss line", () => {
    const line = lineOfRlgc(rlgc, 100e6);
    expect(line.z0.re).toBeCloseTo(50, 3);
    expect(line.z0.im).toBeCloseTo(-0.00796, 5);
    expect(line.gamma.re).toBeCloseTo(1.5e-3, 7);
    expect(velocityFactorOf(line, 100e6) * C).toBeWithinPercent(2e8, 0.003);
  });

  test("resistance makes Z0 capacitive", () => {
    const { z0 } = lineOfRlgc({ ohms: 0.945, henries: 263e-9, siemens: 0, farads: 97e-12 }, 100e6);
    expect(abs(z0)).toBeCloseTo(52.07, 2);
    expect(toDegrees(arg(z0))).toBeCloseTo(-0.164, 3);
  });

  test("lossless, distortionless and telephone lines", () => {
    const ideal = lineOfRlgc({ ...rlgc, ohms: 0, siemens: 0 }, 100e6);
    expect(ideal.z0).toBeCloseToComplex(50, 0, 9);
    expect(ideal.gamma).toBeCloseToComplex(0, Math.PI, 9);
    expect(lineOfRlgc({ ...rlgc, siemens: 40e-6 }, 1e3).z0).toBeCloseToComplex(50, 0, 9);
    const telephone = lineOfRlgc({ ...rlgc, henries: 0, siemens: 0 }, 1e3);
    const alpha = Math.sqrt((2 * Math.PI * 1e3 * 0.1 * 100e-12) / 2);
    expect(telephone.gamma).toBeCloseToComplex(alpha, alpha, 12);
    expect(toDegrees(arg(telephone.z0))).toBeCloseTo(-45, 9);
  });

  test("and back", () => {
    const back = rlgcOf(lineOfRlgc(rlgc, 7e6), 7e6);
    for (const key of Object.keys(rlgc)) expect(back[key]).toBeWithinPercent(rlgc[key], 1e-6);
  });
});

describe("input impedance", () => {
  test.each([
    [100, 150, 0.286, 7.295, -0.275],
    [150, 0, 0.25, 16.667, 0],
    [25, 25, 0.25, 50, -50],
  ])("%d + j%d Ω through %d λ", (re, im, wavelengths, inRe, inIm) => {
    expect(inputImpedance(complex(re, im), lossless, wavelengths)).toBeCloseToComplex(inRe, inIm, 3);
  });

  test("8 cm of shorted line is a coil", () => {
    expect(inputImpedance(complex(0), losslessLine(50, 2e8 / C, 150e6), 0.08)).toBeCloseToComplex(0, 19.8, 2);
  });

  test("a negative length moves back to the load", () => {
    const line = losing(0.4);
    expect(inputImpedance(inputImpedance(complex(20, -70), line, 3.3), line, -3.3)).toBeCloseToComplex(20, -70, 9);
  });

  test.each([
    [500, 6, 1.517],
    [1e12, 4.7712, 2],
    [1e12, 3.68, 2.5],
  ])("loss hides a load of %d Ω behind %d dB", (ohms, lossDb, swr) => {
    expect(swrOfImpedance(inputImpedance(complex(ohms), losing(lossDb), 1), 50)).toBeCloseTo(swr, 3);
  });
});

describe("along the line", () => {
  test("25 + j25 Ω through 1.2 λ, from 10 V behind 50 Ω", () => {
    const { volts, amps } = phasorsAlong({ volts: complex(25, 25), amps: complex(1) }, lossless, 1.2);
    const drive = 10 / abs(add(volts, mul(amps, complex(50))));
    expect(abs(div(volts, amps))).toBeCloseTo(110.8, 1);
    expect(toDegrees(arg(div(volts, amps)))).toBeCloseTo(-27.25, 2);
    expect(abs(volts) * drive).toBeCloseTo(7.06, 3);
    expect(powerOf({ volts, amps }) * drive ** 2).toBeCloseTo(0.2, 3);
  });

  test("the standing wave of 50 + j35 Ω", () => {
    const amps = div(complex(2), complex(100, 35));
    const voltsAt = (wavelengths) =>
      abs(phasorsAlong({ volts: mul(amps, complex(50, 35)), amps }, lossless, wavelengths).volts);
    expect(voltsAt(0.098)).toBeCloseTo(1.33, 3);
    expect(voltsAt(0.348)).toBeCloseTo(0.67, 3);
  });

  test("a quarter wave's chain matrix is [[0, jZ0], [j/Z0, 0]]", () => {
    const { a, b, c, d } = abcdMatrixOf(losslessLine(100, 1, C), 0.25);
    expect(b).toBeCloseToComplex(0, 100, 9);
    expect(c).toBeCloseToComplex(0, 0.01, 9);
    expect(abs(a) + abs(d)).toBeCloseTo(0, 9);
  });
});

describe("loss", () => {
  test("15 dB/km halves the voltage in 401.4 m", () => {
    const { volts } = phasorsAlong({ volts: complex(1), amps: complex(1 / 50) }, losing(0.015), 401.4);
    expect(abs(volts)).toBeCloseTo(2, 3);
  });

  test("a matched kilometre of 10 dB/km passes a tenth", () => {
    expect(matchedLineLossDb(losing(0.01), 1000)).toBeCloseTo(10, 6);
    expect(totalLineLossDb(complex(50), losing(0.01), 1000)).toBeCloseTo(10, 6);
  });

  test("a mismatch adds to it: 10 log((a² − ρ²)/(a(1 − ρ²)))", () => {
    const a = 10 ** 0.2;
    expect(totalLineLossDb(complex(150), losing(2), 1)).toBeCloseTo(10 * Math.log10((a * a - 0.25) / (a * 0.75)), 6);
    expect(totalLineLossDb(complex(0, 30), losing(2), 1)).toBe(Infinity);
  });
});
