import { expect, test } from "vitest";
import { complex } from "#shared/rf/complex";
import { figuresOf, peakVolts, reflectionOf, rhoOfReturnLoss, rhoOfSwr, swrOfImpedance } from "#shared/rf/reflection";

const figuresFor = (re, im, z0Ohms = 50) => figuresOf(reflectionOf(complex(re, im), z0Ohms), z0Ohms);

test.each([
  [1.15, 0.0698, 23.13, 0.49, 0.021],
  [1.25, 0.1111, 19.08, 1.23, 0.054],
  [1.5, 0.2, 13.98, 4.0, 0.177],
  [1.9, 0.3103, 10.16, 9.63, 0.44],
  [2, 0.3333, 9.54, 11.11, 0.512],
  [3, 0.5, 6.02, 25.0, 1.249],
  [5, 0.6667, 3.52, 44.44, 2.553],
  [10, 0.8182, 1.74, 66.94, 4.807],
  [100, 0.9802, 0.17, 96.08, 14.066],
])("SWR %f in its other forms", (swr, rho, returnLoss, reflectedPercent, mismatchLoss) => {
  const figures = figuresOf(complex(rhoOfSwr(swr)), 50);
  expect(figures.swr).toBeCloseTo(swr, 9);
  expect(figures.rho).toBeCloseTo(rho, 4);
  expect(figures.returnLossDb).toBeCloseTo(returnLoss, 2);
  expect(figures.reflectedFraction * 100).toBeCloseTo(reflectedPercent, 2);
  expect(figures.mismatchLossDb).toBeCloseTo(mismatchLoss, 3);
  expect(rhoOfReturnLoss(returnLoss)).toBeCloseTo(rho, 2);
});

test("the worked loads on 50 Ω", () => {
  expect(swrOfImpedance(complex(5), 50)).toBeCloseTo(10, 9);
  expect(swrOfImpedance(complex(500), 50)).toBeCloseTo(10, 9);
  expect(figuresFor(50, 50).rho).toBeCloseTo(0.4472, 4);
  expect(figuresFor(50, 50).phaseDegrees).toBeCloseTo(63.43, 2);
  expect(figuresFor(100, 50).swr).toBeCloseTo(2.618, 3);
  expect(figuresFor(100, 150).admittance).toBeCloseToComplex(3.077e-3, -4.615e-3, 6);
});

test("equal series parts are twice as large in parallel", () => {
  expect(figuresFor(50, -50).parallel).toBeCloseToComplex(100, -100, 9);
});

test("the reference impedance is free", () => {
  expect(figuresFor(150, 0, 75).swr).toBeCloseTo(2, 9);
});

test("power and voltage at SWR 2", () => {
  expect(1000 * figuresFor(100, 0).reflectedFraction).toBeCloseTo(111.1, 1);
  expect(1000 * figuresFor(100, 0).deliveredFraction).toBeCloseTo(888.9, 1);
  expect(peakVolts(100, 50, 2)).toBeCloseTo(141.4, 1);
});

test.each([1, 1.01, 1 - 1e-16])("ρ = %f is an infinite SWR, never a negative one", (rho) => {
  expect(figuresOf(complex(0, rho), 50)).toMatchObject({ swr: Infinity, mismatchLossDb: Infinity });
});
