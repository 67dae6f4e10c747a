import { z } from "zod";
import { partSchema } from "../parts/schema";
import { takes, takesNothing } from "./method";

/** The part on the bench is the job's `part`, and is changed with it. */
export const partMethods = {
  /** Sets the antenna aside, and sweeps a new part of this kind. A file on show stays, as the part's. */
  "part.begin": takes(partSchema.shape.kind).gives(),
  /** This much has been cut off the stub, so the sweep on show no longer tells of it. */
  "part.cut": takes(z.number().positive()).gives(),
  /** Goes back to the antenna that was set aside, and to its range. */
  "part.end": takesNothing.gives(),
};
