import { expect, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { measureCable } from "#shared/feedline/measure/measure";
import { evenGrid } from "#shared/rf/grid";
import { sweepOf } from "#shared/rf/sweep";

test("a dipole swept over several of its resonances is not taken for an open cable", () => {
  const dipole = new Simulator({ model: "h4" });
  const open = sweepOf(evenGrid({ startHz: 1e6, stopHz: 60e6 }, 401), (hertz) => dipole.trueReflectionAt(hertz));
  expect(() => measureCable({ open })).toThrow("it looks like an antenna");
});
