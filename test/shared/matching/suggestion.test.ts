import { range } from "d3-array";
import { describe, expect, test } from "vitest";
import { DEFAULT_BUILD_OPTIONS } from "#shared/matching/build-options";
import { DEFAULT_MATCH_JOB } from "#shared/matching/job";
import { describeSuggestion, solutionIn, suggest, sweepToMatch } from "#shared/matching/suggestion";
import { matchWarnings, measuredTask, typedTask } from "#shared/matching/task";
import { chosenTuner } from "#shared/matching/tuners/catalog";
import { complex } from "#shared/rf/complex";
import { rebuild } from "./reference-circuit";
import { sweepOfLoad, taskOf } from "./tasks";

const kat500 = chosenTuner({ tuner: "kat500" });
const jittering = (re, im, ohms) =>
  range(200).map((i) => taskOf(re + ohms * Math.sin(i * 2.4), im + ohms * Math.cos(i * 1.7), 7.1e6));
const following = (tasks, tuner) => tasks.reduce((all, task) => [...all, suggest(task, tuner, all.at(-1))], []);
const looksOf = (suggestions) =>
  new Set(suggestions.map((one) => JSON.stringify([one.kind, one.inReach, solutionIn(one)?.elements])));

describe("the live suggestion", () => {
  test.each([
    ["an L network", 25, -40, undefined],
    ["an L network on the circle r = 1", 50, -60, undefined],
    ["a relay tuner's state", 20, 35, kat500],
    ["the edge of being matched", 75, 0, undefined],
    ["the edge of a stated range", 150, 0, chosenTuner({ tuner: "radio" })],
  ])("%s stands still in noise that would make it flicker", (_, re, im, tuner) => {
    const tasks = jittering(re, im, 0.3);
    expect(looksOf(tasks.map((task) => suggest(task, tuner))).size).toBeGreaterThan(1);
    expect(looksOf(following(tasks, tuner).slice(10)).size).toBe(1);
  });

  test.each([undefined, kat500])("follows a real change, and always tells the SWR of what it shows", (tuner) => {
    const tasks = range(100).map((i) => taskOf(20 + 3 * i, 150 - 4 * i, 7.1e6));
    following(tasks, tuner).forEach((suggestion, i) => {
      const { elements, swr } = solutionIn(suggestion);
      expect(swr).toBeCloseTo(rebuild(elements, tasks[i]).swr, 6);
      expect(swr).toBeLessThanOrEqual(1.05 * solutionIn(suggest(tasks[i], tuner)).swr + 1e-9);
    });
  });
});

describe("no advice is made up", () => {
  const sweep = (re, origin?) => sweepOfLoad(7e6, 7.3e6, 11, () => complex(re, 20), origin);

  test("for a load without resistance", () => {
    expect(() => typedTask(DEFAULT_BUILD_OPTIONS, complex(0, 30), 7e6, 50)).toThrow(/must be above zero/);
    expect(() => measuredTask(DEFAULT_BUILD_OPTIONS, sweep(-2), 7.1e6)).toThrow(/−2.0 \+ j20.0 Ω.*calibrate/);
  });

  test("outside the sweep", () => {
    expect(() => measuredTask(DEFAULT_BUILD_OPTIONS, sweep(30), 14e6)).toThrow(/14.000 MHz is outside/);
  });

  test("from raw readings", () => {
    const raw = sweep(30, { name: "NanoVNA", correctedBy: "none" });
    expect(() => measuredTask(DEFAULT_BUILD_OPTIONS, raw, 7.1e6)).toThrow(/uncalibrated/);
  });

  test("a matched load is told so, and a reading near the rim is doubted", () => {
    expect(matchWarnings(taskOf(52, 1, 7e6), "typed")).toMatchObject([{ code: "already-matched" }]);
    expect(matchWarnings(taskOf(0.4, 3, 7e6), "measured")).toMatchObject([{ code: "doubtful-load" }]);
    expect(matchWarnings(taskOf(0.4, 3, 7e6), "typed")).toEqual([]);
  });
});

test("a tuner is advised for its own end of the feedline", () => {
  const [antenna, shack] = [450, 55].map((ohms) => sweepOfLoad(7e6, 7.3e6, 11, () => complex(ohms)));
  const adviceAt = (tunerAt, sweeps, mode) => {
    const job = { ...DEFAULT_MATCH_JOB, tuner: "atu-100", tunerAt };
    return describeSuggestion(
      suggest(measuredTask(job, sweepToMatch(job, sweeps, { mode }), 7.1e6), chosenTuner(job)),
      7.1e6,
      "metric",
    );
  };
  expect(adviceAt("shack", { sweep: antenna, shack }, "subtract")).toMatch(/No tuner needed: the SWR is 1.10/);
  expect(adviceAt("feedpoint", { sweep: antenna, shack }, "subtract")).toMatch(/ATU-100: matches.*coil.*capacitor/);
  expect(adviceAt("shack", { sweep: shack, shack: antenna }, "add")).toMatch(/No tuner needed/);
});
