// How near to a part's own figures each answer must come. docs/parts.md has the same table.
import { expect } from "vitest";

const expectWithin = (actual, known, margin) =>
  expect(Math.abs(actual - known), `${actual} for ${known}`).toBeLessThan(margin);

function reactor(answer, known) {
  for (const field of ["henries", "farads", "alHenries"]) {
    if (field in known) expect(answer[field]).toBeWithinPercent(known[field], 100 * known.share);
  }
  if (known.selfResonanceHz) expect(answer.selfResonanceHz).toBeWithinPercent(known.selfResonanceHz, 5);
  else expect(answer.selfResonanceHz).toBeUndefined();
  known.at?.forEach(({ q }, i) => {
    if (q < 100 || answer.at[i].q !== undefined) expectWithin(1 / answer.at[i].q, 1 / q, Math.max(0.008, 0.1 / q));
  });
}

export const EXPECTATIONS = {
  choke(answer, known) {
    known.at.forEach(({ resistanceOhms: r, reactanceOhms: x }, i) => {
      const { resistanceOhms, reactanceOhms } = answer.at[i];
      expectWithin(Math.hypot(resistanceOhms - r, reactanceOhms - x), 0, Math.hypot(r, x) / 10);
    });
    for (const { name, impedanceOhms, verdicts } of known.bands) {
      const band = answer.bands.find((one) => one.name.replace(" ", "") === name);
      expect(band.impedanceOhms).toBeWithinPercent(impedanceOhms, 10);
      expect(verdicts).toContain(band.verdict);
    }
  },
  coil: reactor,
  capacitor: reactor,
  trap(answer, known) {
    expect(answer.resonanceHz).toBeWithinPercent(known.resonanceHz, 0.15);
    expect(answer.q).toBeWithinPercent(known.q, 20);
  },
  transformer(answer, known) {
    known.at.forEach(({ lossDb }, i) => expectWithin(answer.at[i].lossDb, lossDb, known.withinDb));
  },
  filter(answer, known) {
    expect([answer.shape, answer.edgesHz.length]).toEqual([known.shape, known.edgesHz.length]);
    known.edgesHz.forEach((edgeHz, i) => expect(answer.edgesHz[i]).toBeWithinPercent(edgeHz, 1));
    expectWithin(answer.insertionLossDb, known.insertionLossDb, 0.1);
    known.at.forEach(({ lossDb }, i) => expectWithin(answer.at[i].lossDb, lossDb, Math.max(0.15, 0.03 * lossDb)));
  },
  stub: (answer, known) => expect(answer.newLengthM).toBeWithinPercent(known.newLengthM, 0.3),
};
