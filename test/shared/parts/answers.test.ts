// What is said of a part, what is left unsaid, and what is refused.
import { describe, expect, test } from "vitest";
import { PART_KIND_NAMES, measurePart, plotPart } from "#shared/parts/kinds";
import { complex } from "#shared/rf/complex";
import { attempt } from "#shared/rf/problem";
import { emptyColumn, mapColumns, renormalize } from "#shared/rf/sweep";
import * as circuits from "./circuits";
import { CONTEXT, ask, betweenPorts, cascade, codesOf, inJig, inSeries, inShunt, onPort1, onTee } from "./circuits";

const EXACT = { errors: 0 };
const resistor = (ohms) => () => complex(ohms);
const coil = circuits.coil({ henries: 4.7e-6, resonanceHz: 61e6, q: 180, atHz: 2e6 });
const capacitor = circuits.leadedCapacitor({ farads: 220e-12, resonanceHz: 90e6 });
const lowPass = circuits.ladder({ shape: "low-pass", order: 7, centreHz: 8.1e6 });
const intoResistor = (ohms) => (hz) => cascade(circuits.unun()(hz), inSeries(complex(ohms)));
const stubOf = (lengthM) => onPort1(circuits.stub({ z0: 50, velocityFactor: 0.66, lengthM }, true), 3e6, 12e6, EXACT);
/** c·0.66/4f is 6.967 m. */
const FOR_40_M = { targetHz: 7.1e6, wave: "quarter" };
const scaled = (column, factor) => ({ re: column.re.map((v) => v * factor), im: column.im.map((v) => v * factor) });

describe("the sentence", () => {
  test("of a choke names the runs of bands, best first", () => {
    const zAt = (hz) => (hz < 3e6 ? complex(300, 600) : hz < 23e6 ? complex(3000, 500) : complex(400, -1500));
    expect(ask(inJig(zAt, 1.5e6, 32e6), "choke").sentence).toBe(
      "Good from 80 to 15 m, reactive on 12 and 10 m, poor on 160 m",
    );
  });

  test("of a transformer gives the heat", () => {
    // 340 Ω across the low side takes 50/390 of the power.
    const lossy = () => cascade(inShunt(complex(340)), circuits.stepUp(49), inSeries(complex(2400)));
    const { sentence } = ask(betweenPorts(lossy, 1e6, 31e6, EXACT), "transformer", {
      ratio: 49,
      method: "series-resistor",
      atHz: [7.1e6],
    });
    expect(sentence).toBe("Loses 0.6 dB on 40 m: 13 W of 100 become heat");
  });

  test("of a coil gives its value, and the turns for another", () => {
    const answer = ask(onPort1(coil, 0.1e6, 100e6, { ...EXACT, points: 801 }), "coil", {
      atHz: [2e6],
      turns: 20,
      wantedHenries: 18.8e-6,
    });
    expect(answer.sentence).toBe("4.70 µH, Q roughly 180 at 2.00 MHz, self-resonant at 61.0 MHz");
    expect(answer.fields.wantedTurns).toBeCloseTo(40, 1);
  });

  test("of a trap says which way to bend it", () => {
    const answer = ask(inJig(circuits.trap({ resonanceHz: 14.31e6, q: 140 }), 12e6, 16e6, EXACT), "trap", {
      targetHz: 14.1e6,
    });
    expect(answer.sentence).toBe("Resonant at 14.31 MHz, Q 140");
    expect(answer.remarks).toEqual(["That is 210 kHz above 14.100 MHz: squeeze the turns together."]);
  });

  test("of a low-pass names the harmonic", () => {
    // A Butterworth filter of order 7 loses 140·log(14.3/8.1) = 34.6 dB.
    const lossless = circuits.ladder({ shape: "low-pass", order: 7, centreHz: 8.1e6, q: 1e9 });
    expect(ask(betweenPorts(lossless, 1e6, 30e6, EXACT), "filter").sentence).toBe(
      "Low-pass, 0.0 dB loss, 3 dB at 8.10 MHz; 35 dB down at 14.3 MHz",
    );
  });

  test.each([
    [7.4, "Cut 43 cm; take 32 cm first"],
    [7.0, /^Cut 3\.\d cm$/],
    [6.97, "On target: cut no more"],
    [6.8, "Too short by 17 cm: do not cut"],
  ])("of a stub of %f m is %s", (lengthM, sentence) => {
    expect(ask(stubOf(lengthM), "stub", { ...FOR_40_M, lengthM }).sentence).toMatch(sentence);
  });
});

describe("what cannot be resolved is left out, with a warning:", () => {
  test("a coil's Q", () => {
    const answer = ask(onPort1(coil, 1e6, 30e6), "coil", { atHz: [2e6, 28e6] });
    expect(answer.fields.at.map(({ q }) => q !== undefined)).toEqual([true, false]);
    expect(codesOf(answer)).toEqual(["unresolved"]);
  });

  test("the Q of a trap that is clipped on a port", () => {
    const answer = ask(onPort1(circuits.trap({ resonanceHz: 7e6, q: 200 }), 5e6, 9e6), "trap");
    expect(answer.fields.resonanceHz).toBeWithinPercent(7e6, 0.5);
    expect(answer.fields.q).toBeUndefined();
    expect(codesOf(answer)).toEqual(["unresolved", "unsuited-fixture"]);
  });

  test("a stopband in the noise", () => {
    const answer = ask(betweenPorts(lowPass, 1e6, 60e6), "filter", { atHz: [50e6] });
    expect(answer.fields.at[0].lossDb).toBeUndefined();
    expect(answer.sentence).toMatch(/; over \d\d dB down at 50.0 MHz$/);
    expect(codesOf(answer)).toEqual(["noise-floor"]);
    expect(codesOf(ask(betweenPorts(lowPass, 1e6, 60e6), "filter"))).toEqual(["noise-floor"]);
  });

  test("the loss of a transformer that takes no power", () => {
    const answer = ask(betweenPorts(intoResistor(2400), 0.05e6, 30e6, { points: 601 }), "transformer", {
      ratio: 49,
      method: "series-resistor",
      atHz: [0.05e6],
    });
    expect(answer.fields.at[0].lossDb).toBeUndefined();
    expect(codesOf(answer)).toEqual(["unresolved"]);
  });
});

describe("the wiring", () => {
  test("of a large choke on port 1 is warned of", () => {
    expect(codesOf(ask(onPort1(resistor(4000), 1e6, 31e6), "choke"))).toEqual(["unsuited-fixture"]);
  });

  test("is told from the readings where nobody has said it", () => {
    const onPortAlone = {
      ...onPort1(coil, 1e6, 30e6),
      s21: onPort1(resistor(50), 1e6, 30e6, { errors: 0, noise: 1e-4 }),
    };
    expect(ask(onPortAlone, "coil").fields.henries).toBeWithinPercent(4.7e-6, 1.5);
    const shunted = ask(onTee(capacitor, 1e6, 150e6), "capacitor");
    expect(shunted.fields.farads).toBeWithinPercent(220e-12, 5);
    expect(codesOf(shunted)).toEqual(["other-fixture"]);
  });

  test("falls back on S21 where S11 is missing or uncalibrated", () => {
    const sweep = betweenPorts(() => inSeries(complex(2400)), 1e6, 31e6);
    const [missing, wrong] = [emptyColumn(201), scaled(sweep, 0.7)].map((s11) =>
      ask({ ...sweep, ...s11 }, "choke", { atHz: [14e6] }),
    );
    for (const { fields } of [missing, wrong]) expect(fields.at[0].resistanceOhms).toBeWithinPercent(2400, 5);
    expect([codesOf(missing), codesOf(wrong)]).toEqual([[], ["doubtful-wiring"]]);
  });

  test("does not depend on the impedance that a sweep refers to", () => {
    const sweep = renormalize(inJig(resistor(300), 1e6, 31e6, EXACT), 75);
    expect(ask(sweep, "choke", { atHz: [14e6] }).fields.at[0].resistanceOhms).toBeCloseTo(300, 3);
  });
});

test("a choke is right between the first points of a coarse sweep", () => {
  const zAt = circuits.choke({ breadth: 1 });
  const [at] = ask(inJig(zAt, 50e3, 300e6, { ...EXACT, points: 101 }), "choke", { atHz: [1.8e6] }).fields.at;
  expect(at.reactanceOhms).toBeWithinPercent(zAt(1.8e6).im, 0.1);
});

test("a low-pass that leaks again is still one", () => {
  const leaky = (hz) => (hz < 250e6 ? lowPass(hz) : inSeries(complex(25)));
  const answer = ask(betweenPorts(leaky, 1e6, 300e6, { points: 801 }), "filter");
  expect(answer.fields.shape).toBe("low-pass");
  expect(codesOf(answer)).toContain("filter-leak");
});

const through = betweenPorts(() => inSeries(complex(0)), 1e6, 30e6);
const gain = betweenPorts(lowPass, 1e6, 30e6);
const RESISTOR = { ratio: 49, method: "series-resistor" };

test.each([
  ["a filter without S21", onPort1(coil, 1e6, 30e6), "filter", {}, /filter needs S21.*\.s2p/],
  ["a fixture without S21", onPort1(coil, 1e6, 30e6), "coil", { fixture: "shunt" }, /shunt fixture needs S21/],
  ["a frequency beyond the sweep", onPort1(coil, 1e6, 30e6), "coil", { atHz: [50e6] }, /50.000 MHz is outside/],
  ["a capacitor as a coil", onPort1(capacitor, 1e6, 150e6), "coil", {}, /reads as a capacitor/],
  ["a coil as a capacitor", onPort1(coil, 1e6, 100e6), "capacitor", {}, /reads as a coil/],
  ["a resistor as a coil", onPort1(resistor(75), 1e6, 30e6), "coil", {}, /more a resistor/],
  ["an open", onPort1(resistor(1e9), 1e6, 30e6), "capacitor", {}, /reads an open/],
  ["a short", onPort1(resistor(1e-3), 1e6, 30e6), "coil", {}, /reads a short/],
  ["a through as a choke", through, "choke", {}, /reads a short/],
  ["a through as a filter", through, "filter", {}, /passes equally/],
  ["an empty jig", inJig(resistor(1e9), 1e6, 30e6), "choke", { fixture: "series" }, /Nothing reaches port 2/],
  [
    "a shunt said to be in series",
    onTee(capacitor, 1e6, 150e6),
    "capacitor",
    { fixture: "series" },
    /connected from a through to ground/,
  ],
  ["a series part said to be on port 1", inJig(coil, 1e6, 30e6), "coil", { fixture: "reflect" }, /reaches port 2/],
  ["a coil as a trap", onPort1(coil, 1e6, 30e6), "trap", {}, /no sharp resonance/],
  ["a choke as a trap", inJig(circuits.choke(), 1e6, 30e6), "trap", {}, /no sharp resonance/],
  [
    "a trap beyond the sweep",
    inJig(circuits.trap({ resonanceHz: 14e6, q: 100 }), 5e6, 13.5e6),
    "trap",
    {},
    /no sharp resonance/,
  ],
  [
    "the wrong resistor",
    betweenPorts(intoResistor(1000), 1e6, 30e6),
    "transformer",
    RESISTOR,
    /gives out more.*2400 Ω/,
  ],
  ["a transformer without its method", through, "transformer", { ratio: 49 }, /give the method/],
  ["a filter with gain", { ...gain, s21: scaled(gain.s21, 1.2) }, "filter", {}, /no passive filter has gain/],
  ["a stub of another length", stubOf(7.4), "stub", { ...FOR_40_M, lengthM: 2 }, /shows no resonance there/],
  [
    "an open as a stub",
    onPort1(resistor(1e9), 3e6, 12e6, { errors: 0, noise: 1e-3 }),
    "stub",
    { ...FOR_40_M, lengthM: 7.4 },
    /no resonance/,
  ],
  ["a load as a stub", onPort1(resistor(60), 3e6, 12e6), "stub", { ...FOR_40_M, lengthM: 7.4 }, /absorbs power/],
  ["a stub without its length", stubOf(7.4), "stub", FOR_40_M, /give its length now/],
  ["raw readings", { ...through, origin: { name: "", correctedBy: "none" } }, "filter", {}, /Calibrate first/],
  ["a handful of points", mapColumns(through, (column) => column.slice(0, 3)), "filter", {}, /8 points or more/],
])("%s is refused", (_, sweep, kind, setup, cause) => {
  expect(() => ask(sweep, kind, setup)).toThrow(cause);
});

test("S21 that no through has corrected is refused", () => {
  expect(() => measurePart(gain, { kind: "filter" }, { ...CONTEXT, lacksThrough: true })).toThrow(/no through/);
});

test("noise near a loop is no trap", () => {
  const loop = circuits.trapNearLoop({ resonanceHz: 14e6, q: 100, peakOhms: 0 });
  for (let seed = 1; seed <= 20; seed++)
    expect(() => ask(onPort1(loop, 10e6, 18e6, { seed }), "trap")).toThrow(/no sharp/);
});

test("any part taken for any other is refused, or answered in words that can be read", () => {
  const sweeps = [
    ...[coil, capacitor, circuits.choke(), resistor(50)].flatMap((z) =>
      [onPort1, inJig, onTee].map((connect) => connect(z, 1e6, 100e6)),
    ),
    ...[lowPass, intoResistor(2400)].map((network) => betweenPorts(network, 0.1e6, 100e6, { points: 9 })),
    betweenPorts(() => inSeries(complex(0)), 1e6, 30e6, EXACT),
    onPort1(resistor(0), 0, 30e6, EXACT),
    stubOf(7.4),
  ];
  for (const kind of PART_KIND_NAMES) {
    for (const sweep of sweeps) {
      const part = { kind, ...RESISTOR, ...FOR_40_M, lengthM: 7.4, atHz: [7.1e6] };
      const { value, problem } = attempt(() => measurePart(sweep, part, CONTEXT));
      const words = JSON.stringify([value?.sentence, value?.remarks, value?.table, value?.warnings, problem?.message]);
      expect(words).not.toMatch(/NaN|undefined|Infinity|\de[+-]\d/);
      const { y = { min: 0, max: 1 } } = attempt(() => plotPart(sweep, part, CONTEXT)).value ?? {};
      expect(y.max - y.min).toBeGreaterThan(0);
    }
  }
});
