import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SPEED_OF_LIGHT } from "#shared/rf/constants";
import { calculate, complexOf } from "./calculate";

/** Lossless, 50 Ω, and v = 2e8 m/s. */
const IDEAL = "--inductance 250n --capacitance 100p";

const magnitudeOf = ({ resistanceOhms, reactanceOhms }) => Math.hypot(resistanceOhms, reactanceOhms);
const degreesOf = ({ resistanceOhms, reactanceOhms }) => (Math.atan2(reactanceOhms, resistanceOhms) * 180) / Math.PI;

describe("line", () => {
  test("constants from R, L, G and C", () => {
    const low = calculate(`line --resistance 0.1 --conductance 20u ${IDEAL} --at 100M --length 1m --load 50`);
    expect(complexOf(low.z0)).toBeCloseToComplex(50, -0.00796, 4);
    expect(low.nepersPerM).toBeCloseTo(1.5e-3, 7);
    expect(low.velocityFactor * SPEED_OF_LIGHT).toBeWithinPercent(2e8, 0.005);

    const { z0 } = calculate(
      "line --resistance 0.945 --inductance 263nH/m --capacitance 97pF/m --at 100M --length 1m --load 50",
    );
    expect(magnitudeOf(z0)).toBeCloseTo(52.07, 2);
    expect(degreesOf(z0)).toBeCloseTo(-0.164, 3);
  });

  test("values per foot are the same line", () => {
    const { z0, wavelengthM } = calculate(
      "line --inductance 76.2nH/ft --capacitance 30.48pF/ft --at 100M --length 1ft --load 50",
    );
    expect([z0.resistanceOhms, wavelengthM]).toEqual([expect.closeTo(50, 6), expect.closeTo(2, 6)]);
  });

  test.each([
    ["100+j150", "0.286wl", "7.295 − j0.275 Ω"],
    ["150", "90deg", "16.67 + j0.00 Ω"],
    ["25+j25", "0.25 λ", "50.00 − j50.00 Ω"],
    ["short", "90°", "∞ Ω"],
  ])("%s Ω through %s is %s", (load, length, impedance) => {
    expect(calculate(`line --at 14M --length ${length} --load ${load}`).shown["Input impedance"]).toBe(impedance);
  });

  test("25 + j25 Ω through 1.2 λ, from 10 V behind 50 Ω", () => {
    const { input, deliveredW, shown } = calculate("line --at 14M --length 1.2wl --load 25+j25 --volts 10");
    expect(magnitudeOf(input)).toBeCloseTo(110.8, 1);
    expect(degreesOf(input)).toBeCloseTo(-27.25, 2);
    expect(shown["At the input"]).toBe("7.060 V");
    expect(deliveredW).toBeCloseTo(0.2, 3);
  });

  test("the standing wave of 50 + j35 Ω under a forward wave of 1 V", () => {
    const { shown, pictures } = calculate(`line ${IDEAL} --at 200M --length 2m --load 50+j35 --volts 2`);
    expect(shown["Highest voltage"]).toMatch(/^1\.330 V at 98\.\d+ mm$/);
    expect(shown["Lowest voltage"]).toMatch(/^669\.6 mV at 348\.\d mm$/);
    expect(Math.max(...pictures[0].plot.traces[0].y)).toBeCloseTo(1.33, 2);
  });

  test("the T equivalent of 10 m at 1 MHz", () => {
    const { t } = calculate(`line ${IDEAL} --at 1M --length 10m --load 50`);
    const omega = 2e6 * Math.PI;
    expect((1e6 * t.series.reactanceOhms) / omega).toBeCloseTo(1.2604, 4);
    expect(-1e9 / (omega * t.shunt.reactanceOhms)).toBeCloseTo(0.9836, 4);
  });

  test("a quarter wave's Π is +jZ0 between two −jZ0", () => {
    const { pi } = calculate("line --at 1M --length 90deg --load 50");
    expect(complexOf(pi.series)).toBeCloseToComplex(0, 50);
    expect(complexOf(pi.shunt)).toBeCloseToComplex(0, -50);
  });

  test("15 dB/km halves the voltage in 401.4 m", () => {
    expect(calculate("line --loss 15dB/km --at 1M --length 1m --load 50").shown["Voltage halves in"]).toBe("401.4 m");
  });

  test("200 W into 1 km of matched 10 dB/km", () => {
    const { shown } = calculate("line --loss 10dB/km --at 1M --length 1km --load 50 --power 200");
    expect(shown).toMatchObject({ "Into the load": "20.00 W", "Heats the line": "180.0 W" });
  });

  test("the path on the Smith chart turns clockwise", () => {
    const [load, input] = calculate("line --at 14M --length 45deg --load 150").pictures[1].plot.points;
    expect(load.reflection).toBeCloseToComplex(0.5, 0);
    expect(input.reflection).toBeCloseToComplex(0, -0.5);
  });

  test("where nothing takes power the impedance is still given", () => {
    const { input, peakVolts, warnings } = calculate("line --at 14M --length 45deg --load open");
    expect(complexOf(input)).toBeCloseToComplex(0, -50);
    expect([peakVolts, warnings[0].code]).toEqual([undefined, "no-power"]);
  });

  test("the stated peak is the top of the wave, on lines short enough to be drawn whole", () => {
    const whole = (min, max) => fc.integer({ min, max });
    const property = fc.property(
      whole(1, 30),
      whole(1, 38),
      whole(0, 900),
      whole(-900, 900),
      (megahertz, metres, r, x) => {
        const { peakVolts, pictures } = calculate(
          `line --cable RG-174 --at ${megahertz}M --length ${metres}m --load ${r}${x < 0 ? "" : "+"}${x}j`,
        );
        expect(Math.max(...pictures[0].plot.traces[0].y)).toBeWithinPercent(peakVolts, 0.05);
      },
    );
    fc.assert(property);
  });
});

describe("stub", () => {
  test("8 cm, shorted, is 21.0 nH at 150 MHz", () => {
    const { reactanceOhms, henries } = calculate(`stub ${IDEAL} --at 150M --length 8cm`);
    expect(reactanceOhms).toBeCloseTo(19.8, 2);
    expect(henries * 1e9).toBeCloseTo(21.0, 1);
  });

  test.each([
    ["short", "coil 21.005n", 0.08],
    ["short", "reactance -50", 0.5],
    ["short", "reactance 0", 2 / 3],
    ["open", "capacitor 21.22p", 1 / 6],
    ["open", "reactance 50", 0.5],
  ])("with its end %s, --%s takes %f m", (end, wanted, lengthM) => {
    expect(calculate(`stub ${IDEAL} --at 150M --end ${end} --${wanted}`).lengthM).toBeCloseTo(lengthM, 4);
  });

  test("a reactance that the loss puts out of reach is flagged", () => {
    expect(calculate("stub --cable RG-174 --at 3.5M --reactance 5k").warnings[0].code).toBe("lossy-stub");
  });
});

test("cutting lengths, in both systems of units", () => {
  // 0.66 × 299.792 / 7.1 = 27.868 m
  expect(calculate("cut --vf 0.66 --at 7.1M").shown).toMatchObject({
    "Quarter wave": "6.967 m",
    "Half wave": "13.93 m",
  });
  expect(calculate("cut --vf 0.66 --at 7.1M", "imperial").shown["Quarter wave"]).toBe("22 ft 10.3 in");
});

describe("bounce", () => {
  test("a 4 V pulse on an open line with a 100 Ω source", () => {
    const { launchedVolts, arrivals, finalVolts } = calculate(
      "bounce --volts 12 --width 10ns --source 100 --load open --delay 50ns",
    );
    expect([launchedVolts, finalVolts]).toEqual([4, 0]);
    expect(arrivals[0]).toMatchObject({ end: "load", timeS: expect.closeTo(50e-9, 15), volts: 8 });
    expect(arrivals[1]).toMatchObject({ end: "source", volts: expect.closeTo(5.33, 2) });
    expect(arrivals[2].waveVolts).toBeCloseTo(1.33, 2);
  });

  test("a step from a stiff source overshoots, and settles as a plain divider", () => {
    const { finalVolts, shown, pictures } = calculate("bounce --volts 6 --source 10 --load 150 --length 10m");
    expect(finalVolts).toBeCloseTo((6 * 150) / 160, 9);
    expect(shown["Peak at the load"]).toBe("7.50 V");
    for (const { y } of pictures[0].plot.traces) expect(y.at(-1)).toBeWithinPercent(finalVolts, 2);
  });

  test("a line that nothing damps never settles", () => {
    expect(calculate("bounce --source 0 --load open --delay 1us").shown["Settles at"]).toBe("never");
  });
});
