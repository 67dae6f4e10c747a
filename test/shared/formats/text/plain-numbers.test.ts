import fc from "fast-check";
import { expect, test } from "vitest";
import { PlainNumbers } from "#shared/formats/text/plain-numbers";

const parse = (text) => new PlainNumbers(text).next();

test("agrees with the language's own parser to the last bit", () => {
  const digits = fc.stringMatching(/^-?\d{1,10}\.\d{0,20}([eE][+-]?[0-3]?\d)?$/, { size: "medium" });
  const doubles = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer().map(Math.sin));
  fc.assert(
    fc.property(fc.oneof(digits, doubles.map(String)), (text) => {
      expect(parse(text)).toBe(Number(text));
    }),
    { numRuns: 5000 },
  );
});

test.each(["", "-", ".", "e5", "1e", "1e+", "--1"])("%j is no number", (text) => expect(parse(text)).toBeNaN());
