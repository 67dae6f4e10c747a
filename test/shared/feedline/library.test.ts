import { expect, test } from "vitest";
import { libraryFeedline, matchedLossDb } from "#shared/feedline/feedline";
import { CABLE_TYPES, findCableType, searchCableTypes } from "#shared/feedline/library";
import { feedlineSchema } from "#shared/feedline/schema";

const lossOf = (name, lengthM, megahertz) => matchedLossDb(libraryFeedline(name, lengthM), megahertz * 1e6);

test.each([
  ["RG-213", 0.55],
  ["RG-58C/U", 1.35],
  ["RG-174", 2.99],
  ["Belden 9913", 0.52],
  ["RG-6", 0.78],
  ["LMR-400", 0.39],
  ["Wireman 551", 0.27],
  ["450 Ω window, iced", 1.14],
  ["open wire", 0.06],
  ["Aircell 7", 0.59],
])("100 ft of %s loses the published %d dB at 10 MHz", (name, lossDb) => {
  expect(lossOf(name, 30.48, 10)).toBeCloseTo(lossDb, 2);
});

test.each([
  ["RG-213", 10, 2],
  ["RG-213", 100, 6.9],
  ["RG-213", 1000, 26.9],
  ["RG-58C", 1, 1.4],
  ["RG-58C", 10, 4.6],
  ["RG-58C", 100, 16.1],
  ["RG-58C", 1000, 71],
  ["RG-174", 10, 10.8],
  ["RG-174", 100, 27.5],
  ["RG-174", 1000, 111],
])("%s at %d MHz is within the makers' spread of the Antenna Book's %d dB per 100 m", (name, megahertz, lossDb) => {
  expect(lossOf(name, 100, megahertz)).toBeWithinPercent(lossDb, 12);
});

test("a data sheet is met at its rows, and followed on log-log axes between them", () => {
  expect(lossOf("H155", 100, 5)).toBeCloseTo(2.5, 6);
  expect(lossOf("H155", 100, 2400)).toBeCloseTo(49.1, 6);
  expect(lossOf("H155", 100, Math.sqrt(5 * 50))).toBeCloseTo(Math.sqrt(2.5 * 6.9), 6);
  expect(lossOf("H155", 100, 1.25)).toBeCloseTo(1.25, 6);
});

test.each([
  ["rg213", "RG-213"],
  ["RG 213/U", "RG-213"],
  ["RG-213 (Belden 8267)", "RG-213"],
  ["RG-58", "RG-58C/U"],
  ["rg58u", "RG-58/U"],
  ["RG-8", "RG-8/U"],
  ["rg8x", "RG-8X"],
  ["lmr400", "LMR-400"],
  ["450 ohm", "450 Ω window"],
  ["9913", "Belden 9913"],
])("%s is %s", (typed, name) => {
  expect(findCableType(typed).name).toBe(name);
});

test("every type is found by each of its names, and can be stored", () => {
  for (const type of CABLE_TYPES) {
    for (const name of [type.name, ...type.aliases]) expect(findCableType(name)).toBe(type);
    expect(feedlineSchema.safeParse(libraryFeedline(type.name, 10)).success).toBe(true);
  }
});

test("a name that fits no one type is refused with the choices", () => {
  expect(() => findCableType("RG-21")).toThrow(/RG-213; RG-214\.$/);
  expect(() => findCableType("LMR-40")).toThrow(/LMR-400/);
  expect(() => findCableType("")).toThrow(/no single cable/);
  expect(() => libraryFeedline("RG-213", 0)).toThrow(/above zero/);
});

test("the search takes words in any order, and impedances", () => {
  expect(searchCableTypes("foam 75 ohm").map(({ name }) => name)).toEqual(["RG-6 foam", "RG-11 foam"]);
  expect(searchCableTypes("")).toHaveLength(CABLE_TYPES.length);
});
