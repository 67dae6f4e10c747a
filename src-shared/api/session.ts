import { z } from "zod";
import { partSchema } from "../parts/schema";
import type { Warning } from "../rf/problem";
import { frequencySchema, sweepSchema } from "../rf/schemas";
import type { Sweep } from "../rf/sweep";
import { type Comparison, MOST_COMPARED } from "../session/compare";
import type { History } from "../session/history";
import type { ListedSession, ListedSweep, Listing } from "../session/listing";
import { MOST_NAME_LENGTH, type ScreenPicture, screenPictureSchema } from "../session/session";
import { openedFileSchema } from "./files";
import { takes, takesNothing } from "./method";

const byId = z.object({ id: z.string().max(300) });
const name = z.string().trim().min(1).max(MOST_NAME_LENGTH).optional();
const note = z.string().optional();
const held = sweepSchema.optional();

const comparedSchema = z.object({
  name: z.string(),
  sweep: sweepSchema,
  part: partSchema.optional(),
  lacksThrough: z.boolean().optional(),
});

const comparisonSchema = z.object({
  sweeps: z
    .array(comparedSchema)
    .max(MOST_COMPARED)
    .refine((sweeps) => new Set(sweeps.map(({ part }) => part?.kind)).size < 2, "expected sweeps of one kind")
    .readonly(),
  atHz: frequencySchema.optional(),
}) satisfies z.ZodType<Comparison>;

export interface LibraryContents extends Listing {
  readonly deleted: readonly ListedSession[];
}

export const sessionMethods = {
  "session.list": takesNothing.gives<LibraryContents>(),
  "session.begin": takesNothing.gives(),
  /** Names the antenna on the bench, which makes it a session if it is none yet. */
  "session.name": takes(name.unwrap()).gives(),
  /** The sweep on show is of the antenna that `otherAntenna` names, after all. */
  "session.vouch": takesNothing.gives(),
  "session.open": takes(byId).gives(),
  "session.edit": takes(byId.extend({ name, notes: note })).gives(),
  "session.duplicate": takes(byId).gives(),
  "session.delete": takes(byId).gives(),
  "session.restore": takes(byId).gives(),
  /** Opens a new session made of what can be read of a damaged one. */
  "session.recover": takes(byId).gives(),
  /** Moves what cannot be saved in a session's own file to a new one. */
  "session.rescue": takes(byId).gives(),
  /** A session file joins the library, once; a sweep file is kept in the open session. */
  "session.import": takes(openedFileSchema).gives<readonly Warning[]>(),
  /** With whatever could not be saved. */
  "session.export": takes(byId).gives<Uint8Array>(),
  /** `held` is compared with the reported sweep, where there is no `comparison`. */
  "session.report": takes(
    byId.extend({ sweepId: z.string().optional(), comparison: comparisonSchema.optional(), held }),
  ).gives<string>(),
  /** On the sweep on show alone, which need not have been kept. */
  "view.report": takes(z.object({ held })).gives<{ readonly name: string; readonly page: string }>(),
  "session.history": takes(byId).gives<History | undefined>(),
  "recording.start": takes(z.object({ everyS: z.number().min(1).max(86_400) })).gives(),
  "recording.stop": takesNothing.gives(),

  /** Keeps the sweep on show in the open session, which is begun if there is none. Fails unless it is on the disk. */
  "kept.add": takesNothing.gives<{ readonly name: string; readonly sessionName: string }>(),
  "kept.edit": takes(byId.extend({ sessionId: z.string(), name, note })).gives(),
  "kept.delete": takes(byId).gives(),
  "kept.restore": takes(byId).gives(),
  "kept.show": takes(byId.extend({ correctAgain: z.boolean().optional() })).gives(),
  "kept.read": takes(byId).gives<Sweep>(),
  "kept.export": takes(byId.extend({ fileName: z.string(), raw: z.boolean() })).gives<string>(),

  /** Without `sessionId` it goes to the open session, which is begun if there is none. */
  "picture.add": takes(z.object({ picture: screenPictureSchema, sessionId: z.string().optional() })).gives<{
    readonly sessionName: string;
  }>(),
  "picture.delete": takes(byId.extend({ sessionId: z.string() })).gives(),
};

export interface OpenSession {
  readonly id: string;
  readonly name: string;
  readonly notes: string;
  /** The file outside the library that it was opened from, which edits do not reach. */
  readonly fileName?: string;
}

export type Saving =
  | { readonly state: "saved" | "saving" }
  | { readonly state: "failed"; readonly id: string; readonly name: string; readonly problem: Warning };

export interface Recording {
  readonly sessionId: string;
  readonly everyS: number;
  readonly count: number;
  /** Why the last sweep was missed. */
  readonly problem?: Warning;
}

export interface SessionTopics {
  readonly session: OpenSession | undefined;
  /** The antenna that the sweep on show is not taken for: one set aside for a file, or the one on the bench. */
  readonly otherAntenna: { readonly name?: string; readonly isSetAside: boolean } | undefined;
  /** The open session's, oldest first. */
  readonly keptSweeps: readonly ListedSweep[];
  readonly keptPictures: readonly ScreenPicture[];
  /** The id of the kept sweep that is the one on show. */
  readonly shownSweep: string | undefined;
  /** Of all sessions together. */
  readonly saving: Saving;
  readonly recording: Recording | undefined;
}
