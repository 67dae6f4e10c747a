import { expect, test } from "vitest";
import { calibrationPlan } from "#shared/bench/plans";
import { correct } from "#shared/correction/correct";
import { HF, bandsOf, bandsWithin, surroundings } from "#shared/rf/bands";
import { evenGrid } from "#shared/rf/grid";
import { planFor } from "#shared/rf/plan";
import { antenna, behindCable, calibrate, codesOf, errorBox, measure, noisy, worstError } from "./rigs";

test.each([0, 50])("the wizard's default serves every common band, with standards behind %d m of RG-213", (lengthM) => {
  const { ranges, points } = calibrationPlan(planFor(HF, 401));
  const rig = behindCable(errorBox(), { lengthM, dbAt10Mhz: 2 });
  const calibration = calibrate(noisy(rig, 1e-4), evenGrid(ranges[0], points));
  for (const band of bandsWithin(bandsOf(2), { startHz: 1.8e6, stopHz: 450e6 })) {
    const corrected = correct(measure(rig, evenGrid(surroundings(band), 101), antenna), { calibration });
    expect(codesOf(corrected), band.name).toEqual([]);
    expect(worstError(corrected.sweep, antenna), band.name).toBeLessThan(0.003);
  }
});
