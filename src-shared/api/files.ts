import { z } from "zod";
import { fileSchema, takes } from "./method";

const frequencyUnit = z.enum(["Hz", "kHz", "MHz", "GHz"]).optional();

export type FileKind = "sweep" | "session" | "calibration" | "cable";

export const fileMethods = {
  /** Opens any file that Feedpoint knows, by its content. */
  "file.open": takes(fileSchema.extend({ frequencyUnit })).gives<FileKind>(),
  "file.reopen": takes(z.object({ name: z.string(), frequencyUnit })).gives<FileKind>(),
};

export interface FileTopics {
  /** The names of the sweep files opened last, newest first. */
  readonly recentFiles: readonly string[];
}
