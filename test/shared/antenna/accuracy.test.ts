import { describe, expect, test } from "vitest";
import { NEC_ANTENNAS, measureNec } from "#test/support/antennas";
import { ask, codesOf } from "./ask";

// Each antenna is known at four lengths, so the resonance at one of them is a target whose right length is known.

const pairsOf = (cuts) => cuts.flatMap((from) => cuts.filter((to) => to !== from).map((to) => [from, to]));

/** By how much of the target's frequency a length misses it. */
function missOf({ cuts }, right, lengthM) {
  const hzPerMetre = (cuts[0].resonanceHz - cuts[3].resonanceHz) / (cuts[0].lengthM - cuts[3].lengthM);
  return Math.abs(((lengthM - right.lengthM) * hzPerMetre) / right.resonanceHz);
}

describe.each(NEC_ANTENNAS)("$name", (antenna) => {
  const { type, cuts } = antenna;

  test.each(["resonance", "swr"])("aimed at %s, the uncertainty holds the right length and a step errs long", (aim) => {
    pairsOf(cuts).forEach(([now, right], seed) => {
      const targetHz = aim === "swr" ? right.dipHz : right.resonanceHz;
      const { cut } = ask(measureNec(antenna, now, { seed }), targetHz, { type, lengthM: now.lengthM, aim });
      expect(Math.abs(cut.newLengthM - right.lengthM)).toBeLessThan(cut.uncertaintyM);
      // A loaded antenna's first addition is a trial, and may fall short.
      if (type === "loaded" && cut.firstStepM > 0) return;
      expect(now.lengthM + cut.firstStepM).toBeGreaterThan(right.lengthM);
      expect(type === "loaded" || cut.uncertaintyM < Math.abs(cut.newLengthM - now.lengthM) / 2).toBe(true);
    });
  });

  test("after one step the next lands within 0.2 %", () => {
    for (const [before, now, right] of [cuts.slice(0, 3), cuts.slice(1), [cuts[0], cuts[3], cuts[2]]]) {
      const steps = [{ changeM: now.lengthM - before.lengthM, before: measureNec(antenna, before, { seed: 2 }) }];
      const job = { type, lengthM: now.lengthM, aim: "swr", steps };
      const { cut, plan } = ask(measureNec(antenna, now), right.dipHz, job);
      expect(plan.lesson).toBe("learned");
      // Tips beyond a coil grow touchier as they shrink, which one step cannot show.
      expect(missOf(antenna, right, cut.newLengthM)).toBeLessThan(/near the tips/.test(antenna.name) ? 0.004 : 0.002);
      expect(Math.abs(cut.newLengthM - right.lengthM)).toBeLessThan(cut.uncertaintyM);
      expect(cut.uncertaintyM).toBeLessThan(Math.abs(right.lengthM - now.lengthM) / 2);
    }
  });

  test.each([
    { points: 51, span: 0.08 },
    { points: 1001, span: 0.05 },
    { points: 101, span: 0.008 },
  ])("its own X = 0 is trusted in $points points over ±$span", ({ points, span }) => {
    const { resonanceHz } = cuts[2];
    for (let seed = 0; seed < 5; seed++) {
      const range = { startHz: resonanceHz * (1 - span), stopHz: resonanceHz * (1 + span) };
      const advice = ask(measureNec(antenna, cuts[2], { ...range, points, seed }), resonanceHz, {
        type,
        aim: "resonance",
      });
      expect(advice).toMatchObject({ verdict: "on-target", plan: { basis: "resonance" } });
      expect(advice.plan.tunedHz).toBeWithinPercent(resonanceHz, 0.05);
    }
  });

  // An end-fed's transformer turns the curve too, so only a long cable shows.
  test.each(type === "end-fed" ? [0.85, 1.3] : [0.05, 0.15, 0.25, 0.4, 0.85, 1.3])(
    "%d λ of cable is noticed",
    (wavelengths) => {
      const [now, right] = cuts;
      const sweep = measureNec(antenna, now, { delayS: wavelengths / now.resonanceHz, lossDb: 0.3 });
      const advice = ask(sweep, right.resonanceHz, { type, lengthM: now.lengthM, aim: "resonance" });
      expect(codesOf(advice)).toContain("unknown-cable");
      expect(advice.plan.tunedHz).toBeWithinPercent(now.dipHz, 0.1);
    },
  );
});
