/** @module-tag slow */
// Parts of random values, in random sweeps, read with an analyzer's errors.
import fc from "fast-check";
import { max, min, range } from "d3-array";
import { expect, test } from "vitest";
import { abs, complex, conj, div, mul } from "#shared/rf/complex";
import * as circuits from "./circuits";
import {
  ask,
  betweenPorts,
  cascade,
  drive,
  inJig,
  inSeries,
  onPort1,
  onTee,
  reversed,
  spread,
  trueLossDb,
} from "./circuits";
import { EXPECTATIONS } from "./tolerances";

const reading = fc.record({ points: fc.constantFrom(101, 201, 401, 1001), seed: fc.integer({ min: 1, max: 1e5 }) });
const forAll = (values, check) =>
  fc.assert(fc.property(fc.record({ ...values, reading }), check), { numRuns: 25, endOnFailure: true });

const IN_BANDS_HZ = [3.6e6, 7.1e6, 14.2e6, 28.5e6];

test("a choke in series", () => {
  const values = {
    henries: spread(20e-6, 500e-6),
    cornerHz: spread(1.5e6, 30e6),
    farads: spread(0.4e-12, 3e-12),
    breadth: spread(0.7, 1),
  };
  forAll(values, ({ reading, ...choke }) => {
    const zAt = circuits.choke(choke);
    const at = IN_BANDS_HZ.map(zAt).map(({ re, im }) => ({ resistanceOhms: re, reactanceOhms: im }));
    const bands = Object.entries({ "80m": [3.5e6, 4e6], "20m": [14e6, 14.35e6], "10m": [28e6, 29.7e6] }).map(
      ([name, [low, high]]) => {
        const samples = range(21).map((i) => zAt(low + ((high - low) * i) / 20));
        const [z, r] = [min(samples, abs), min(samples, ({ re }) => re)];
        const verdicts = [-0.05, 0, 0.05].map((error) => {
          const [size, real] = [z * (1 + error), r + z * error];
          return size < 1000 ? "poor" : real < 1000 ? "reactive" : real < 2000 ? "fair" : "good";
        });
        return { name, impedanceOhms: z, verdicts };
      },
    );
    EXPECTATIONS.choke(ask(inJig(zAt, 1e6, 31e6, reading), "choke", { atHz: IN_BANDS_HZ }).fields, { at, bands });
  });
});

const reach = fc.oneof(spread(0.3, 0.9), spread(1.1, 3));

test("a coil on port 1", () => {
  forAll({ henries: spread(0.2e-6, 60e-6), farads: spread(2e-12, 10e-12), q: spread(20, 300), reach }, (coil) => {
    const { henries, farads, reading } = coil;
    const resonanceHz = 1 / (2 * Math.PI * Math.sqrt(henries * farads));
    const stopHz = coil.reach * resonanceHz;
    const atHz = Math.max(stopHz / 80, Math.min(stopHz / 2, 60 / (2 * Math.PI * henries)));
    const zAt = circuits.coil({ henries, resonanceHz, q: coil.q, atHz });
    const { fields } = ask(onPort1(zAt, stopHz / 100, stopHz, reading), "coil", { atHz: [atHz], turns: 12 });
    EXPECTATIONS.coil(fields, {
      henries,
      alHenries: henries / 144,
      share: 0.015,
      selfResonanceHz: coil.reach > 1 ? resonanceHz : null,
      at: [{ q: zAt(atHz).im / zAt(atHz).re }],
    });
  });
});

test("a coil on a ferrite core has its value at low frequencies", () => {
  forAll({ henries: spread(3e-6, 100e-6), cornerHz: spread(2e6, 20e6) }, ({ henries, cornerHz, reading }) => {
    const sweep = onPort1((hz) => circuits.ferrite(henries, cornerHz, hz), 50e3, 15e6, reading);
    EXPECTATIONS.coil(ask(sweep, "coil").fields, { henries, share: 0.015 });
  });
});

test("a loading coil in series, swept from near its self-resonance", () => {
  forAll({ henries: spread(20e-6, 300e-6), resonanceHz: spread(5e6, 25e6), start: spread(0.05, 0.5) }, (coil) => {
    const { henries, resonanceHz } = coil;
    const sweep = inJig(circuits.coil({ ...coil, q: 200 }), coil.start * resonanceHz, 1.5 * resonanceHz, coil.reading);
    EXPECTATIONS.coil(ask(sweep, "coil").fields, { henries, share: 0.05, selfResonanceHz: resonanceHz });
  });
});

test.each([
  { fixture: "reflect", connect: onPort1, farads: spread(20e-12, 2e-9), share: 0.015 },
  { fixture: "shunt", connect: onTee, farads: spread(1e-9, 100e-9), share: 0.05 },
])("a capacitor in the $fixture fixture", ({ fixture, connect, share, ...values }) => {
  forAll({ ...values, henries: spread(4e-9, 30e-9), reach }, ({ farads, henries, reading, ...sweep }) => {
    const resonanceHz = 1 / (2 * Math.PI * Math.sqrt(henries * farads));
    const stopHz = sweep.reach * resonanceHz;
    const read = connect(circuits.leadedCapacitor({ farads, resonanceHz }), stopHz / 100, stopHz, reading);
    const selfResonanceHz = sweep.reach > 1 ? resonanceHz : null;
    EXPECTATIONS.capacitor(ask(read, "capacitor", { fixture }).fields, { farads, share, selfResonanceHz });
  });
});

const traps = { resonanceHz: spread(3.5e6, 30e6), q: spread(40, 300) };

test("a trap in series, also with a step wider than its notch", () => {
  forAll({ ...traps, ohms: spread(80, 450), below: spread(1.03, 4), above: spread(1.03, 2.5) }, (trap) => {
    const sweep = inJig(
      circuits.trap(trap),
      trap.resonanceHz / trap.below,
      trap.resonanceHz * trap.above,
      trap.reading,
    );
    EXPECTATIONS.trap(ask(sweep, "trap").fields, trap);
  });
});

test("a trap near a loop, coupled loosely or tightly", () => {
  forAll({ ...traps, peakOhms: spread(1, 300), below: spread(1.02, 1.3), above: spread(1.02, 1.3) }, (trap) => {
    const sweep = onPort1(
      circuits.trapNearLoop(trap),
      trap.resonanceHz / trap.below,
      trap.resonanceHz * trap.above,
      trap.reading,
    );
    EXPECTATIONS.trap(ask(sweep, "trap").fields, trap);
  });
});

test.each(["series-resistor", "back-to-back"])("a transformer measured by the method %s", (method) => {
  const values = {
    ratio: fc.constantFrom(4, 9, 49, 64),
    henries: spread(5e-6, 40e-6),
    coreOhms: spread(200, 2000),
    leakage: spread(0.03e-6, 0.15e-6),
  };
  forAll(values, ({ reading, ...unun }) => {
    const [one, { ratio }] = [circuits.unun(unun), unun];
    const second = (hz) => (method === "back-to-back" ? reversed(one(hz)) : inSeries(complex(50 * ratio - 50)));
    const sweep = betweenPorts((hz) => cascade(one(hz), second(hz)), 1e6, 31e6, reading);
    const { fields } = ask(sweep, "transformer", { method, ratio, atHz: IN_BANDS_HZ });
    const inputs = IN_BANDS_HZ.map((hz) => drive(one(hz), complex(50 * ratio)));
    const at = inputs.map(({ volts, amps }) => ({ lossDb: 10 * Math.log10(mul(volts, conj(amps)).re / (50 * ratio)) }));
    EXPECTATIONS.transformer(fields, { at, withinDb: 0.35 });
    inputs.forEach(({ volts, amps }, i) => {
      const { re, im } = div(volts, amps);
      const rho = Math.hypot(re - 50, im) / Math.hypot(re + 50, im);
      expect(fields.at[i].swr).toBeWithinPercent((1 + rho) / (1 - rho), method === "back-to-back" ? 20 : 6);
    });
  });
});

test.each(["low-pass", "high-pass", "band-pass", "notch"])("a %s filter", (shape) => {
  const isNarrow = shape === "band-pass" || shape === "notch";
  // On the gentle slope of three elements, the ports' mismatch alone moves an edge by more than 1 %.
  const values = {
    order: fc.constantFrom(isNarrow ? 3 : 5, 7),
    centreHz: spread(2e6, 150e6),
    width: spread(0.12, 0.4),
    q: spread(80, 300),
  };
  forAll(values, ({ reading, ...filter }) => {
    const networkAt = circuits.ladder({ shape, ...filter });
    const [startHz, stopHz] = (isNarrow ? [0.55, 1.7] : [0.1, 3.5]).map((factor) => factor * filter.centreHz);
    const gridHz = range(startHz, stopHz, (stopHz - startHz) / 1500);
    const lossesDb = gridHz.map((hz) => trueLossDb(networkAt(hz)));
    const insertionLossDb = min(lossesDb);
    const passes = lossesDb.map((lossDb) => lossDb < insertionLossDb + 3);
    const edgesHz = gridHz.filter((_, i) => i > 0 && passes[i] !== passes[i - 1]);
    // One frequency in the passband, and one some way down the skirt.
    const spots = [1, 35].map((db) =>
      lossesDb.indexOf(max(lossesDb.filter((lossDb) => lossDb < insertionLossDb + db))),
    );
    const { fields } = ask(
      betweenPorts(networkAt, startHz, stopHz, { ...reading, points: Math.max(201, reading.points) }),
      "filter",
      {
        atHz: spots.map((i) => gridHz[i]),
      },
    );
    EXPECTATIONS.filter(fields, { shape, edgesHz, insertionLossDb, at: spots.map((i) => ({ lossDb: lossesDb[i] })) });
  });
});

test.each([
  { fixture: "reflect", connect: onPort1 },
  { fixture: "shunt", connect: onTee },
])("a stub in the $fixture fixture", ({ fixture, connect }) => {
  const values = {
    z0: fc.constantFrom(50, 75, 93),
    velocityFactor: spread(0.6, 0.92),
    targetHz: spread(1.8e6, 440e6),
    excess: spread(0.97, 1.15),
    quarters: fc.constantFrom(1, 2),
    isOpen: fc.boolean(),
    below: spread(1.2, 10),
    above: spread(1.1, 5),
  };
  forAll(values, ({ targetHz, quarters, ...stub }) => {
    const newLengthM = (quarters * stub.velocityFactor * 299_792_458) / (4 * targetHz);
    const lengthM = stub.excess * newLengthM;
    const sweep = connect(
      circuits.stub({ ...stub, lengthM }, stub.isOpen),
      targetHz / stub.below,
      targetHz * stub.above,
      stub.reading,
    );
    const { fields, firstCutM = 0 } = ask(sweep, "stub", {
      fixture,
      targetHz,
      lengthM,
      wave: quarters === 1 ? "quarter" : "half",
    });
    EXPECTATIONS.stub(fields, { newLengthM });
    expect(firstCutM).toBeLessThanOrEqual(Math.max(0, lengthM - 0.998 * newLengthM));
  });
});
