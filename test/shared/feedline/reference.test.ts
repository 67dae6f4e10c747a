/** @module-tag slow */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { conditionOf } from "#shared/feedline/condition";
import { applyFeedline } from "#shared/feedline/feedline";
import { findCableType } from "#shared/feedline/library";
import { measureCable } from "#shared/feedline/measure/measure";
import { lossDbAt } from "#shared/feedline/measure/measurement";
import { locateFaults } from "#shared/feedline/tdr/locate";
import { readSweep } from "#shared/formats/read";
import { impedanceAt } from "#shared/rf/interpolate";
import { corpus, hasReference, reference, truth } from "#test/support/folders";

const read = (folder, file) => file && readSweep(readFileSync(reference(folder, file)), file).sweep;

describe.runIf(hasReference)("sweeps with known answers", () => {
  test.each(truth.cable)("$name", ({ open, short, lengthM, expect: known }) => {
    const measurement = measureCable({ open: read("truth", open), short: read("truth", short) }, { lengthM });
    expect(measurement.z0Ohms).toBeWithinPercent(known.z0Ohms, 1);
    expect(measurement.velocityFactor).toBeWithinPercent(known.velocityFactor, 1);
    for (const { frequencyHz, lossDb } of known.loss)
      expect(lossDbAt(measurement.loss, frequencyHz)).toBeWithinPercent(lossDb, 2);
    expect(measurement.warnings.map(({ code }) => code)).toEqual(known.aliased ? ["aliased"] : []);
  });

  test.each(truth.tdr)("$name", ({ file, vf, expect: known }) => {
    const { events } = locateFaults(read("truth", file), vf);
    expect(events.map(({ kind }) => kind)).toEqual(["discontinuity", known.end]);
    expect(Math.abs(events[0].distanceM - known.faultM)).toBeLessThan(0.15);
    expect(Math.abs(events[1].distanceM - known.endM)).toBeLessThan(0.15);
  });
});

describe.runIf(hasReference)("cables with real ends", () => {
  const folder = "truth/cables";
  const cases = hasReference ? JSON.parse(readFileSync(reference(folder, "cases.json"), "utf8")) : {};
  const measure = ({ open, short, lengthM }) =>
    measureCable({ open: read(folder, open), short: read(folder, short) }, { lengthM });

  test.each(cases.measure ?? [])("$name is measured", (known) => {
    const { z0Ohms, delayS, loss, warnings, feedline } = measure(known);
    const { expect: truly, antenna } = known;
    expect(z0Ohms).toBeWithinPercent(truly.z0Ohms ?? z0Ohms, 2.5);
    expect(delayS * 1e9).toBeWithinPercent(truly.delayNs, 3);
    for (const { frequencyHz, lossDb } of truly.loss)
      expect(Math.abs(lossDbAt(loss, frequencyHz) - lossDb)).toBeLessThan(Math.max(0.04, 0.04 * lossDb));
    const codes = warnings.map(({ code }) => code);
    expect([codes.includes("swapped"), codes.includes("uncertain")]).toEqual([truly.swapped, truly.z0Ohms === null]);
    if (!antenna) return;
    const { sweep } = applyFeedline(read(folder, antenna.file), { feedline, mode: "subtract" });
    const { re, im } = impedanceAt(sweep, antenna.frequencyHz);
    expect(Math.hypot(re - antenna.resistanceOhms, im - antenna.reactanceOhms)).toBeLessThan(4);
  });

  test.each(cases.verdict ?? [])("$name is judged", (known) => {
    expect(known.expect.grades).toContain(conditionOf(measure(known), findCableType(known.type)).grade);
  });

  test.each(cases.refuse ?? [])("$name is refused", (known) => {
    expect(() => measure(known)).toThrow(/the same|antenna|load/);
  });
});

describe.runIf(hasReference)("real sweeps", () => {
  const cables = corpus.filter(({ cable }) => cable);

  test.each(cables.filter(({ cable }) => cable.pairedWith && cable.farEnd === "open"))(
    "the pair of $file",
    ({ file, cable }) => {
      const measurement = measureCable({ open: read("corpus", file), short: read("corpus", cable.pairedWith) });
      expect(measurement.delayS * 1e9).toBeWithinPercent(cable.oneWayDelayNs, 2);
      expect(measurement.z0Ohms).toBeWithinPercent(cable.z0MedianOhms, 1);
      for (const at of cable.at)
        expect(lossDbAt(measurement.loss, at.frequencyHz)).toBeWithinPercent(at.oneWayLossDbMedian10pct, 10);
    },
  );

  test.each(cables)("$file alone gives its delay and its end", ({ file, cable }) => {
    const sweep = read("corpus", file);
    expect(measureCable({ [cable.farEnd]: sweep }).delayS * 1e9).toBeWithinPercent(cable.oneWayDelayNs, 2);
    const end = locateFaults(sweep, 1).events.at(-1);
    expect(end.kind).toBe(cable.farEnd);
    expect(end.distanceM / 0.2998).toBeWithinPercent(cable.oneWayDelayNs, 3);
  });

  const antennas = [
    ...corpus.filter(({ file }) => file.startsWith("antennas/")).map(({ file }) => ["corpus", file]),
    ...truth.trim.map(({ file }) => ["truth", file]),
  ];
  test.each(antennas)("%s/%s is no cable", (folder, file) => {
    expect(() => measureCable({ open: read(folder, file) })).toThrow(/antenna/);
  });
});
