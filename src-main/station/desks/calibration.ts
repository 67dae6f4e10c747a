import type { CalibrationTopics, calibrationMethods } from "#shared/api/calibration";
import type { Desk, Parts } from "../desk";

export async function calibrationDesk(_parts: Parts): Promise<Desk<typeof calibrationMethods, CalibrationTopics>> {
  return { handlers: {}, topics: {} };
}
