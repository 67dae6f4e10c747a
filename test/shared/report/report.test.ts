import { describe, expect, test } from "vitest";
import { assess, inputOf } from "#shared/bench/assessment";
import { headlineOf } from "#shared/bench/headline";
import { DEFAULT_JOB } from "#shared/bench/job";
import { applyFeedline, libraryFeedline } from "#shared/feedline/feedline";
import { sessionReport } from "#shared/report/report";
import { bandsOf } from "#shared/rf/bands";
import { ONE } from "#shared/rf/complex";
import { sweepOf } from "#shared/rf/sweep";
import { coil, onPort1 } from "../parts/circuits";
import { antenna, keep, sessionOf } from "./sessions";

const pageOf = (session, options = {}) => sessionReport(session, { bands: bandsOf(1), units: "metric", ...options });

/** What a reader sees. */
const textOf = (session, options?) =>
  pageOf(session, options)
    .replace(/<style>.*<\/style>/s, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");

const tuned = keep(antenna(7.1e6));

test("gives the figures of a known antenna", () => {
  const text = textOf(sessionOf([tuned], { markers: [7e6, 14e6] }));
  expect(text).toContain("Source NanoVNA-H4");
  expect(text).toContain("Calibration The analyzer's own");
  expect(text).toContain("Resonance 7.100 MHz R = 75.0 Ω");
  // At 7.0 MHz X = 750·(7/7.1 − 7.1/7) = −21.3 Ω, so ρ = 0.259.
  expect(text).toContain("Target 7.100 MHz 1.50 75.0 + j0.0 Ω 14.0 dB M1 7.000 MHz 1.70 75.0 − j21.3 Ω 11.7 dB");
  expect(text).toContain("40 m 7.000–7.200 MHz 1.50 7.100 MHz 1.70");
  expect(text).toContain("Advice Least SWR at 7.100 MHz. Leave it.");
  expect(textOf(sessionOf([keep(antenna(6.9e6))]))).toMatch(/Matching At 7\.100 MHz.*From the transmitter/);
  expect(text).not.toMatch(/M2|simulated/);
});

test("pitfall: a value on screen is the value in the report", () => {
  const kept = keep(antenna(6.93e6));
  const text = textOf(sessionOf([kept]));
  for (const { value, note } of headlineOf({ ...kept, doubtful: [] }, assess(inputOf(kept, DEFAULT_JOB, bandsOf(1)))))
    expect(text).toContain(`${value} ${note}`);
});

test("gives the feedline's loss for the antenna's own impedance, whichever end was measured", () => {
  const feedline = libraryFeedline("RG-58", 30);
  const inShack = applyFeedline(antenna(6.7e6), { feedline, mode: "add" }).sweep;
  const [subtracted, added] = [
    keep(inShack, { correction: { feedline: { feedline, mode: "subtract" } } }),
    keep(antenna(6.7e6), { correction: { feedline: { feedline, mode: "add" } } }),
  ].map((kept) => /Power delivered Target 7\.100 MHz (\S+) dB (\S+) \S+ (\S+) dB/.exec(textOf(sessionOf([kept]))));
  expect(subtracted.slice(1)).toEqual(added.slice(1));
  // The handbook's 10·log((a² − ρ²)/(a·(1 − ρ²))), which takes Z0 as real.
  const [matchedDb, swr, totalDb] = added.slice(1).map(Number);
  const [a, rho] = [10 ** (matchedDb / 10), (swr - 1) / (swr + 1)];
  expect(swr).toBeCloseTo(3.95, 1);
  expect(totalDb).toBeWithinPercent(10 * Math.log10((a * a - rho * rho) / (a * (1 - rho * rho))), 10);
});

describe("a network that the user chose", () => {
  const textWith = (match, job = {}) =>
    textOf(sessionOf([tuned], { ...job, match: { ...DEFAULT_JOB.match, ...match } }));
  const byHand = { id: "transformer", elements: [{ type: "transformer", impedanceRatio: 4 }] };

  test("stands in place of the suggestion", () => {
    // From 75 to 50 Ω the loaded Q is √0.5, so the series capacitor has 35.4 Ω: about 634 pF.
    const text = textWith({ network: { id: "l-high-pass-series-first" } });
    expect(text).toMatch(/Chosen network High-pass L, for the measured load of 75.0 \+ j0.0 Ω at 7.100 MHz: SWR 1.00/);
    expect(text).toMatch(/SWR below 2 from .* C1, series capacitor 6[34]\d pF/);
    expect(text).not.toContain("Matching At");
  });

  test("keeps parts that were typed, with the SWR that they leave, beside a tuner", () => {
    // 75 Ω through 1:4 is 18.75 Ω.
    expect(textWith({ network: byHand, tuner: "atu-100" })).toMatch(/SWR 2.67.*T1, transformer.* 1:4 .*Tuner At/);
  });

  test("says when it is for a typed load", () => {
    expect(textWith({ network: byHand, typedLoad: { re: 200, im: 0 } })).toMatch(/typed load of 200.0.*: SWR 1.00/);
  });

  test("still lists its parts where the sweep cannot judge them", () => {
    expect(textWith({ network: byHand }, { targetHz: 14e6 })).toMatch(/transformer 1:4. 14.000 MHz is outside/);
  });

  test("is not passed off as another where it has no solution", () => {
    expect(textWith({ network: { id: "l-coils-series-first" } })).toContain("No network of the chosen kind matches");
  });
});

test("lists the trim steps in the user's units", () => {
  const trim = { ...DEFAULT_JOB.trim, lengthM: 20, steps: [{ changeM: -0.508, before: antenna(6.9e6) }] };
  expect(textOf(sessionOf([tuned], { trim }), { units: "imperial" })).toMatch(
    /measures 65 ft 7 in.* 1 6\.900 MHz 1\.50 Each leg 10\.0 in shorter/,
  );
});

test("reports the newest sweep, or the one that is asked for", () => {
  const session = sessionOf([keep(antenna(6.8e6), { id: "old", note: "In the rain" }), tuned]);
  expect(textOf(session)).toMatch(/Resonance 7\.100 MHz.*In the rain/);
  expect(textOf(session, { sweepId: "old" })).toContain("Resonance 6.800 MHz");
  expect(() => pageOf(session, { sweepId: "gone" })).toThrow(/no longer has/);
});

test("a raw, simulated sweep says so, and shows no SWR", () => {
  const raw = keep(antenna(7.1e6, { correctedBy: "none", simulated: true }));
  const text = textOf(sessionOf([{ ...raw, id: "earlier" }, raw]));
  expect(text).toMatch(/is simulated.*readings are raw/);
  expect(text).not.toContain("1.50");
});

test("names and notes stay text", () => {
  const evil = `</title><script>alert(1)</script><img src="x">`;
  const feedline = { feedline: { ...libraryFeedline("RG-58", 1), name: evil }, mode: "subtract" };
  const kept = keep(antenna(7.1e6, { name: evil }), { name: evil, note: evil, correction: { feedline } });
  const session = sessionOf([{ ...kept, id: "earlier" }, kept], {}, { name: evil, notes: evil });
  expect(pageOf(session)).not.toMatch(/<script|<img/);
  expect(textOf(session)).toContain(`Notes ${evil}`);
});

test.each([
  ["no sweep", sessionOf([]), /No sweep has been kept/],
  ["no job", { ...sessionOf([tuned]), job: undefined }, /Best 7\.100 MHz/],
  ["a target elsewhere", sessionOf([tuned], { targetHz: 14e6 }), /14\.000 MHz, is outside this sweep/],
  ["one point of an open", sessionOf([keep(sweepOf(Float64Array.of(9e6), () => ONE))]), /no amateur band/],
  ["a long recording", sessionOf(Array.from({ length: 500 }, () => ({ ...tuned }))), /480 earlier sweeps/],
])("a session with %s has a sensible page", (_, session, expected) => {
  expect(textOf(session)).toMatch(expected);
  expect(pageOf(session)).not.toMatch(/NaN|undefined|Infinity|\[object/);
});

test("a dip between two points has one frequency on the whole page", () => {
  expect(textOf(sessionOf([keep(antenna(7.1024e6))]))).toMatch(/dip 1\.50 at 7\.102 MHz.*7\.200 MHz 1\.50 7\.102 MHz/);
});

test("a sweep from before a trim step gets no advice, and says why", () => {
  const before = antenna(6.9e6, { takenAt: "2026-05-01T12:00:00.000Z" });
  const trim = { antenna: "dipole", steps: [{ changeM: -0.5, before }] };
  const text = textOf(sessionOf([keep(before)], { trim }));
  expect(text).toContain("the wire has been changed since this sweep");
  expect(text).not.toMatch(/Shorten|After the change/);
});

describe("a comparison", () => {
  test("counts from the held trace, unless that is the sweep itself or of another band", () => {
    const textWith = (held) => textOf(sessionOf([tuned]), { held });
    expect(textWith(antenna(6.9e6))).toMatch(/Held 6\.900 MHz.*After the cut 7\.100 MHz \(\+200 kHz\)/);
    expect(textWith(tuned.sweep)).not.toContain("Comparison");
    expect(textWith(sweepOf(Float64Array.of(14e6, 15e6), () => ONE))).not.toContain("Comparison");
  });

  test("of parts has their figures, and names stay text", () => {
    const part = { kind: "coil", fixture: "reflect" };
    const sweeps = [4.7e-6, 5.7e-6].map((henries, i) => ({
      name: `<img>${i}`,
      part,
      sweep: onPort1(coil({ henries, resonanceHz: 600e6, q: 180 }), 1e6, 10e6),
    }));
    const session = sessionOf([keep(sweeps[0].sweep, { part })], { part });
    expect(textOf(session, { comparison: { sweeps } })).toMatch(/<img>1 5\.[67]\d µH \(\+(1\.0\d µH|9\d\d nH)\)/);
    expect(pageOf(session, { comparison: { sweeps } })).not.toContain("<img");
  });
});
