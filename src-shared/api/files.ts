import { z } from "zod";
import { FREQUENCY_UNITS } from "../formats/frequency-unit";
import { fileSchema, takes } from "./method";

const frequencyUnit = z.enum(FREQUENCY_UNITS).optional();

/** The unit settles a table that does not name its own. */
export const openedFileSchema = fileSchema.extend({ frequencyUnit });

export type OpenedFile = z.infer<typeof openedFileSchema>;

export type FileKind = "sweep" | "session" | "calibration" | "cable";

export const fileMethods = {
  /** Opens any file that Feedpoint knows, by its content. */
  "file.open": takes(openedFileSchema).gives<FileKind>(),
  "file.reopen": takes(z.object({ name: z.string(), frequencyUnit })).gives<FileKind>(),
};

export interface FileTopics {
  /** The names of the sweep files opened last, newest first. */
  readonly recentFiles: readonly string[];
}
