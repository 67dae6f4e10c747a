import { describe, expect, test } from "vitest";
import { assess } from "#shared/bench/assessment";
import { bandTableCells } from "#shared/bench/headline";
import { DEFAULT_JOB, targetInBand, withBandWanted } from "#shared/bench/job";
import { isHidden, originOfBand, withBandAdded, withBandEdges, withoutOwnBand } from "#shared/bench/own-bands";
import { bandsFor, rangesFor } from "#shared/bench/plans";
import { preferencesSchema } from "#shared/bench/preferences";
import { bandNameAt, bandsOf, defaultTargetOf, findBand } from "#shared/rf/bands";
import { measure, seriesCircuit } from "#test/support/antennas";

const band = (name, startMhz, stopMhz) => ({
  name,
  startHz: Math.round(startMhz * 1e6),
  stopHz: Math.round(stopMhz * 1e6),
});
const names = (bands) => bands.map(({ name }) => name);
const CB = band("CB", 26.965, 27.405);
const ISM = band("ISM", 433.05, 434.79);
const MARINE = band("Marine HF", 2, 26);
const NONE = { region: 1, ownBands: [] };

describe("the list of bands", () => {
  test("an added band takes its place by frequency, in every region, until it is removed", () => {
    const preferences = { ...NONE, ...withBandAdded(NONE, { ...CB, name: " CB\n" }) };
    for (const region of [1, 2, 3])
      expect(names(bandsOf(region, preferences.ownBands)).join()).toContain("12 m,CB,10 m");
    expect(originOfBand(preferences, CB)).toBe("added");
    expect(withoutOwnBand(preferences, CB).ownBands).toEqual([]);
  });

  test.each([
    ["no name", band(" ", 1, 2), "Give the band a name"],
    ["a long name", band("x".repeat(21), 1, 2), "20 characters"],
    ["an amateur band's name", band("40M", 1, 2), "already a band called “40 m”, at 7.000 MHz to 7.200 MHz"],
    ["an own band's name", band("cb", 1, 2), "already a band called “CB”"],
    ["edges the wrong way round", band("PMR", 446.2, 446), "The start (446.200 MHz) must be below"],
    ["a slip of the unit", band("PMR", 446, 446e6), "Check the unit"],
  ])("%s is refused", (_, typed, message) => {
    expect(() => withBandAdded({ ...NONE, ownBands: [CB] }, typed)).toThrow(message);
  });

  test("a full list takes no more, and its edges can still be changed", () => {
    const full = { ...NONE, ownBands: Array.from({ length: 64 }, (_, i) => band(`B${i}`, i + 1, i + 2)) };
    expect(() => withBandAdded(full, CB)).toThrow("Remove one first");
    expect(withBandEdges(full, band("B0", 1, 1.5)).ownBands).toHaveLength(64);
  });

  test("a band that is added in one region stands in for the same band of another", () => {
    const own = band("4m", 70.1, 70.3);
    expect(bandsOf(1, [own]).filter(({ name }) => /^4 ?m/.test(name))).toEqual([own]);
    expect([1, 2].map((region) => originOfBand({ region, ownBands: [own] }, own))).toEqual(["changed", "added"]);
  });

  test("bands outside 160 m to 70 cm start hidden, and one that is added never does", () => {
    expect(names(bandsOf(1).filter((other) => isHidden(NONE, other)))).toEqual(["2200 m", "630 m", "23 cm", "13 cm"]);
    const added = band("33 cm", 915, 928);
    expect(isHidden({ ...NONE, ...withBandAdded(NONE, added) }, added)).toBe(false);
  });

  test("a change to another preference says nothing of hidden bands", () => {
    expect(preferencesSchema.partial().parse({ theme: "dark" })).toEqual({ theme: "dark" });
  });

  test("a name is found as it is before it is taken for metres", () => {
    const own = band("40", 40.66, 40.7);
    expect(findBand(bandsOf(1, [own]), "40")).toBe(own);
  });
});

describe("bands that overlap", () => {
  const bands = bandsOf(2, [CB, ISM, MARINE, band("915", 902, 928), band("40 m phone", 7.125, 7.3)]);
  const named = (name) => findBand(bands, name);

  test("a frequency belongs to the narrowest, and to the user's own where they are alike", () => {
    expect([433.92e6, 435e6, 14.1e6, 16e6, 915e6].map((hz) => bandNameAt(bands, hz))).toEqual([
      "ISM",
      "70 cm",
      "20 m",
      "Marine HF",
      "915",
    ]);
  });

  test("each band's target lies where it is that band", () => {
    expect(defaultTargetOf(named("40 m"), bands)).toBe(7.063e6);
    // Its middle is the edge of 20 m; its widest stretch is from 10.15 to 14 MHz.
    expect(defaultTargetOf(MARINE, bands)).toBe(12.075e6);
    const wspr = band("WSPR", 14.0971, 14.0973);
    expect(defaultTargetOf(wspr, bandsOf(2, [wspr]))).toBe(14.0972e6);
  });

  test("a wide band is ticked apart from those inside it", () => {
    const job = { ...DEFAULT_JOB, targetHz: 7.05e6 };
    const trim = withBandWanted(job, MARINE, true, bands);
    expect(trim.bands.map(({ targetHz }) => targetHz)).toEqual([7.05e6, 12.075e6]);
    expect(targetInBand(trim, 14.175e6, bands)).toBe(14.175e6);
    expect(withBandWanted({ ...job, trim }, MARINE, false, bands).bands).toEqual([{ targetHz: 7.05e6 }]);
  });

  test.each([["10 m"], ["CB"], ["70 cm"], ["ISM"], ["Marine HF"], ["CB", "10 m"], ["40 m", "2 m"]])(
    "the sweep for %s is told from its range",
    (...chosen) => expect(names(bandsFor(rangesFor(chosen.map(named)), bands))).toEqual(chosen),
  );

  test("a band inside another does not cut the sweep short", () => {
    expect(rangesFor([named("70 cm"), ISM])).toEqual(rangesFor([named("70 cm")]));
  });
});

test("an antenna is trimmed for an added band, which has its own row", () => {
  const bands = bandsOf(1, [CB]);
  const sweep = measure(seriesCircuit(26e6, 65, 11), 24e6, 30e6, { points: 401 });
  const antenna = { type: "dipole", targetsHz: [defaultTargetOf(CB, bands)], lengthsM: [5.5], trials: [] };
  const { advice, bands: rows } = assess({ sweep, antenna, bands });
  // A wire's length goes with its wavelength.
  expect(advice.plan.wires[0].newLengthM).toBeWithinPercent((5.5 * 26) / 27.185, 0.3);
  expect(bandTableCells(rows[0], bands).slice(0, 2)).toEqual(["CB", "27.185 MHz"]);
});
