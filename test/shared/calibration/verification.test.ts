import { expect, test } from "vitest";
import { verifyCalibration } from "#shared/calibration/verification";
import { complex } from "#shared/rf/complex";
import { calibrate, errorBox, grid, measure } from "./rigs";

test.each([
  [complex(0.01), "good", /load reads true at every point, to within SWR 1\.02/],
  [complex(-1, 0.015), "good", /short reads true at every point, to within 1\.5 %/],
  [complex(0.05), "warn", /load is off by SWR 1\.11/],
  [complex(0.9), "bad", /open is off by 10\.0 %/],
  [complex(0, 0.6), "bad", /none of the standards/],
])("a fresh sweep of Γ = %j is judged %s", (gamma, tone, message) => {
  const points = grid(1, 30, 21);
  const verdict = verifyCalibration(
    calibrate(errorBox(), points),
    measure(errorBox(), points, () => gamma),
  );
  expect(verdict).toEqual({ tone, message: expect.stringMatching(message) });
});
