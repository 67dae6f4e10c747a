import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readSweep } from "#shared/formats/read";
import { swrOf } from "#shared/rf/reflection";
import { pointAt, rhoAt } from "#shared/rf/sweep";
import { corpus, hasReference, reference } from "#test/support/folders";

const read = (file) => readSweep(readFileSync(reference("corpus", file)), file);
const ofKind = (kind) => corpus.filter((entry) => entry.kind === kind);

function leastSwrOf(sweep) {
  const swrs = Array.from(sweep.frequencyHz, (_, i) => swrOf(rhoAt(sweep, i)));
  const swr = Math.min(...swrs);
  return swr === Infinity ? null : { frequencyHz: sweep.frequencyHz[swrs.indexOf(swr)], swr };
}

describe.runIf(hasReference)("other people's files", () => {
  test.each(ofKind("sweep"))("$file gives the manifest's answers", ({ file, expect: answers }) => {
    const { sweep } = read(file);
    const { points, startHz, stopHz, first, last, minSwr } = answers;
    expect(sweep.frequencyHz).toHaveLength(points);
    expect(sweep.frequencyHz[0]).toBeCloseTo(startHz, 0);
    expect(sweep.frequencyHz[points - 1]).toBeCloseTo(stopHz, 0);
    expect(pointAt(sweep, 0)).toBeCloseToComplex(...first, 6);
    expect(pointAt(sweep, points - 1)).toBeCloseToComplex(...last, 6);
    const best = leastSwrOf(sweep);
    expect(best === null).toBe(minSwr === null);
    expect(best?.frequencyHz ?? 0).toBeCloseTo(minSwr?.frequencyHz ?? 0, 0);
    expect(best?.swr ?? 1).toBeWithinPercent(minSwr?.swr ?? 1, 1e-3);
  });

  test.each(ofKind("sweep"))("$file earns no false doubt", ({ file }) => {
    expect(read(file).warnings.filter(({ code }) => code !== "rows-out-of-order")).toEqual([]);
  });

  test.each(ofKind("sweep"))("$file is whole without its last line end", ({ file }) => {
    const text = readFileSync(reference("corpus", file), "latin1").trimEnd();
    expect(readSweep(Buffer.from(text, "latin1"), file)).toEqual(read(file));
  });

  test.each(ofKind("broken"))("$file is refused with its line", ({ file, expect: { error } }) => {
    expect(() => read(file)).toThrow(`${/line \d+/.exec(error)[0]}:`);
  });

  test.each(ofKind("cal-file"))("$file is not taken for a sweep", ({ file }) => {
    expect(() => read(file)).toThrow("it is a calibration");
  });
});
