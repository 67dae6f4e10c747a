import { expect, test } from "vitest";
import { assess, inputOf } from "#shared/bench/assessment";
import { headlineOf } from "#shared/bench/headline";
import { DEFAULT_JOB } from "#shared/bench/job";
import { bandsOf } from "#shared/rf/bands";
import { evenGrid } from "#shared/rf/grid";
import { reflectionOf } from "#shared/rf/reflection";
import { sweepOf } from "#shared/rf/sweep";

/** A series circuit of Q 10 at 7 MHz. With R = 50 Ω its 2:1 bandwidth is f/(Q·√2). */
function viewOf(ohms, correctedBy = "device") {
  const grid = evenGrid({ startHz: 6e6, stopHz: 8e6 }, 401);
  const impedanceAt = (hertz) => ({ re: ohms, im: 10 * ohms * (hertz / 7e6 - 7e6 / hertz) });
  return {
    sweep: sweepOf(grid, (hertz) => reflectionOf(impedanceAt(hertz), 50), { name: "", correctedBy }),
    doubtful: [],
  };
}

const figuresOf = (view, targetHz) => headlineOf(view, assess(inputOf(view, { ...DEFAULT_JOB, targetHz }, bandsOf(2))));
const valuesOf = (view, targetHz) => figuresOf(view, targetHz).map(({ value }) => value);

test("the large figures of a resonant circuit", () => {
  expect(valuesOf(viewOf(50), 7e6)).toEqual(["1.00", "7.000 MHz", "50.0 + j0.0 Ω", "495 kHz"]);
  expect(valuesOf(viewOf(18), 7e6)).toEqual(["2.78", "7.000 MHz", "18.0 + j0.0 Ω", "None"]);
});

test("a target outside the sweep has no figures, and raw readings have none at all", () => {
  expect(valuesOf(viewOf(50), 14e6)).toEqual(["–", "–", "–", "–"]);
  expect(valuesOf(viewOf(50, "none"), 7e6)).toEqual(["–", "–", "–", "–"]);
});

test("a figure from beyond the calibration says so, and is given no colour", () => {
  const view = { ...viewOf(50), doubtful: [{ startHz: 7.5e6, stopHz: 8e6 }] };
  const [swr, resonance] = figuresOf(view, 7.6e6);
  expect([swr.note, swr.tone, resonance.note]).toEqual(["not calibrated here", undefined, "R = 50.0 Ω"]);
});
