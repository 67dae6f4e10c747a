import { z } from "zod";

/** The desktop window's size and place, in the display's logical pixels. */
export const WINDOW_FORMAT = {
  kind: "window",
  version: 1,
  extension: ".json",
  schema: z.object({
    bounds: z.object({ x: z.int32(), y: z.int32(), width: z.int32().min(1), height: z.int32().min(1) }).optional(),
    maximized: z.boolean(),
  }),
};
