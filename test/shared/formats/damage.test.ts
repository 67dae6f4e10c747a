import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt } from "#shared/rf/problem";
import { sweepSchema } from "#shared/rf/schemas";
import { SAMPLES, read, sampleText } from "./samples";

const scraps = fc.oneof(
  fc.uint8Array({ maxLength: 4 }).map((bytes) => Buffer.from(bytes)),
  fc.constantFrom(...Array.from('\n\r\t ,;"#![]{}-.e0', (text) => Buffer.from(text)), Buffer.from("1e999")),
);
const wounds = fc.array(fc.tuple(fc.nat(), fc.nat(12), scraps), { minLength: 1, maxLength: 4 });

/** `attempt` lets any error but a Problem through. */
function expectSweepOrProblem(bytes) {
  const { value, problem } = attempt(() => read(bytes));
  expect(value ? sweepSchema.safeParse(value.sweep).error : undefined).toBeUndefined();
  expect(problem?.message ?? "file").toMatch(/^file(?!.*undefined)/);
}

test.each(SAMPLES)("%s, damaged, gives a well-formed sweep or a Problem", (name) => {
  fc.assert(
    fc.property(wounds, (edits) => {
      let bytes = Buffer.from(sampleText(name));
      for (const [place, lost, added] of edits) {
        const at = place % (bytes.length + 1);
        bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + lost)]);
      }
      expectSweepOrProblem(bytes);
    }),
  );
});

test.each(SAMPLES)("%s, cut at any byte, gives a well-formed sweep or a Problem", (name) => {
  const bytes = Buffer.from(sampleText(name));
  for (let end = 0; end < bytes.length; end++) expectSweepOrProblem(bytes.subarray(0, end));
});

test("random bytes give a Problem", () => {
  fc.assert(
    fc.property(fc.uint8Array({ size: "large" }), (bytes) => {
      expect(attempt(() => read(bytes)).problem).toBeDefined();
    }),
  );
});
