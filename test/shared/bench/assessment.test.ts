import { minIndex } from "d3-array";
import { describe, expect, test } from "vitest";
import { adviceText } from "#shared/antenna/wording";
import { assess, inputOf } from "#shared/bench/assessment";
import { headlineOf } from "#shared/bench/headline";
import { DEFAULT_JOB } from "#shared/bench/job";
import { describeSuggestion } from "#shared/matching/suggestion";
import { describeRemedies } from "#shared/matching/tuners/remedies";
import { bandsOf } from "#shared/rf/bands";
import { add, complex } from "#shared/rf/complex";
import { measure, parallelCircuit, seriesCircuit } from "#test/support/antennas";

function assessed(sweep, targetHz, trim = {}, match = {}) {
  const job = { ...DEFAULT_JOB, targetHz, trim: { steps: [], ...trim }, match: { ...DEFAULT_JOB.match, ...match } };
  return assess(inputOf({ sweep }, job, bandsOf(2)));
}
const dipole = (resonanceHz, ohms) => measure(seriesCircuit(resonanceHz, ohms, 11), 6.2e6, 7.8e6, { points: 401 });
const twoBands = (lowOhms) => (hz) => add(parallelCircuit(7.1e6, lowOhms, 12)(hz), parallelCircuit(14.2e6, 55, 24)(hz));
const suggestionFor = ({ matching, shown }) => describeSuggestion(matching, shown.frequencyHz, "metric");

test("the headline and the advice name the same dip, of the band on show", () => {
  const sweep = measure(twoBands(75), 3e6, 20e6, { points: 101 });
  const assessment = assessed(sweep, 7.3e6, { antenna: "end-fed" });
  const [swr] = headlineOf({ sweep, stale: false, doubtful: [] }, assessment);
  const { finding } = adviceText(assessment.advice, assessment.antenna, bandsOf(2), "metric");
  expect(swr.note).toMatch(/^dip 1\.\d\d at 7\.1\d\d MHz/);
  expect(finding).toBe(`Least SWR at ${swr.note.split(" at ")[1]}.`);
});

test("a band says what it needs now and after the change, and the curve after it is predicted", () => {
  // X = 50·11·2·(7.1/6.6 − 1) ≈ 80 Ω on 50 Ω: SWR 4.4.
  const { bands, predicted } = assessed(dipole(6.6e6, 50), 7.1e6, { antenna: "dipole" });
  expect(bands[0].now).toMatchObject({ swr: expect.closeTo(4.36, 1), need: "tuner-needed" });
  expect(bands[0].after).toMatchObject({ swr: expect.closeTo(1, 1), need: "no-tuner-needed" });
  expect(predicted.x[minIndex(predicted.y)]).toBeWithinPercent(7.1e6, 0.15);
  const withTuner = (ohms) => assessed(dipole(7.1e6, ohms), 7.1e6, {}, { tuner: "atu-100" }).bands[0].now.need;
  expect([120, 400, 0.5].map(withTuner)).toEqual(["radio-tuner", "tuner-matches", "out-of-reach"]);
});

describe("the matching suggestion", () => {
  test("is no network at SWR 1.31", () => {
    expect(suggestionFor(assessed(dipole(7.1e6, 65.5), 7.1e6))).toBe("No tuner needed: the SWR is 1.31.");
  });

  test("is the advised cut, where that leaves nothing to match", () => {
    expect(suggestionFor(assessed(dipole(6.8e6, 60), 7.1e6, { antenna: "dipole" }))).toMatch(/^Trim first.* 1\.20/);
  });

  test("leaves out a part that does nothing", () => {
    // 50 + j60 Ω wants one series capacitor of 60 Ω, 374 pF.
    const sweep = measure(() => complex(50.2, 60), 7e6, 7.2e6);
    const { elements } = assessed(sweep, 7.1e6).matching.solution;
    expect(elements).toHaveLength(1);
    expect(elements[0].farads).toBeWithinPercent(374e-12, 6);
  });

  test("says which band a network would spoil", () => {
    const sweep = measure(twoBands(300), 3e6, 20e6, { points: 801 });
    expect(suggestionFor(assessed(sweep, 7.1e6))).toMatch(/it spoils 20 m\. For several bands, use a tuner/);
  });

  test("is nothing for a dead feed, whatever its SWR", () => {
    const sweep = measure(() => complex(1e9), 12e6, 16e6, { delayS: 100e-9, lossDb: 1 });
    expect(assessed(sweep, 14.2e6, {}, { tuner: "atu-100" }).matching).toEqual({ kind: "no-antenna" });
  });
});

test("a transformer that is offered as a remedy says which way round it goes", () => {
  expect(describeRemedies([{ type: "transformer", impedanceRatio: 9 }], "metric")).toMatch(
    /450 Ω on the antenna's side/,
  );
});
