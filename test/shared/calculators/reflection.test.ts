import { describe, expect, test } from "vitest";
import { calculate } from "./calculate";

describe("swr", () => {
  test.each([
    "swr 3",
    "swr 3:1",
    "rho 0.5",
    "return-loss 6.0206",
    "mismatch-loss 1.24939dB",
    "load 150",
    "reflected 25",
  ])("--%s is SWR 3", (option) => {
    const { swr, rho, returnLossDb, mismatchLossDb, reflectedW } = calculate(`swr --${option}`);
    expect([swr, rho, returnLossDb, mismatchLossDb, reflectedW]).toEqual(
      [3, 0.5, 6.021, 1.249, 25].map((value) => expect.closeTo(value, 3)),
    );
  });

  test.each(["forward 1kW", "reflected 111.111", "delivered 888.889"])("1000 W into SWR 2, from --%s", (option) => {
    const { forwardW, reflectedW, deliveredW } = calculate(`swr --swr 2 --${option}`);
    expect([forwardW, reflectedW, deliveredW]).toEqual([1000, 111.1, 888.9].map((watts) => expect.closeTo(watts, 1)));
  });

  test("100 W delivered at SWR 2 peaks at 141.4 V", () => {
    expect(calculate("swr --swr 2 --delivered 100").shown).toMatchObject({
      "Peak voltage": "141.4 V",
      "Peak current": "2.828 A",
    });
  });

  test("an open doubles the forward wave", () => {
    expect(calculate("swr --load open --forward 100")).toMatchObject({ swr: Infinity, deliveredW: 0, peakVolts: 200 });
  });
});

describe("loss", () => {
  test("SWR 10 behind 6 dB reads 1.517, whichever of the three is sought", () => {
    expect(calculate("loss --antenna-swr 10 --loss 6").shackSwr).toBeCloseTo(1.517, 3);
    expect(calculate("loss --shack-swr 1.5174 --loss 6").antennaSwr).toBeCloseTo(10, 1);
    expect(calculate("loss --antenna-swr 10 --shack-swr 1.5174").lossDb).toBeCloseTo(6, 2);
  });

  test("the total loss is 10 log((a² − ρ²)/(a(1 − ρ²)))", () => {
    const [a, rho] = [10 ** 0.6, 9 / 11];
    const expected = 10 * Math.log10((a * a - rho * rho) / (a * (1 - rho * rho)));
    expect(calculate("loss --antenna-swr 10 --loss 6").totalLossDb).toBeCloseTo(expected, 9);
  });

  test("an open line that reads SWR 2.5 loses 3.68 dB", () => {
    expect(calculate("loss --antenna-swr open --shack-swr 2.5").lossDb).toBeCloseTo(3.68, 2);
  });

  test("100 ft of RG-213 lose 0.55 dB at 10 MHz", () => {
    expect(calculate("loss --antenna-swr 1 --cable rg213 --length 100ft --at 10M").lossDb).toBeCloseTo(0.55, 2);
  });
});

describe("pad", () => {
  test("20 dB at 50 Ω", () => {
    const { piOhms, tOhms } = calculate("pad --loss 20");
    expect(piOhms).toEqual([61.11, 247.5, 61.11].map((ohms) => expect.closeTo(ohms, 2)));
    expect(tOhms).toEqual([40.91, 10.1, 40.91].map((ohms) => expect.closeTo(ohms, 2)));
  });

  test("each resistor of the Π takes V²/R", () => {
    const [inVolts, outVolts] = [Math.sqrt(50), Math.sqrt(0.5)];
    const expected = [inVolts ** 2 / 61.111, (inVolts - outVolts) ** 2 / 247.5, outVolts ** 2 / 61.111];
    expect(calculate("pad --loss 20 --power 1").dissipatedW).toEqual(expected.map((watts) => expect.closeTo(watts, 4)));
  });

  test("4.77 dB keeps any load below SWR 2", () => {
    expect(calculate("pad --swr 2").lossDb).toBeCloseTo(4.77, 2);
  });
});
