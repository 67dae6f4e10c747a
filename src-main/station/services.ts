import type { ReadableAtom } from "nanostores";
import type { FileKind } from "#shared/api/files";
import type { Methods, ParamsOf, ReplyOf, UserFile } from "#shared/api/method";
import type { Bench } from "./bench";
import type { Connection } from "./connection";
import type { DemoRig } from "./demo-rig";
import type { Antennas } from "./sessions/antennas";
import type { Editors } from "./sessions/editors";
import type { SweepLoop } from "./sweep-loop";

/** What all handlers work with. */
export interface Services {
  /** The folder of settings, calibrations, cables and sessions. */
  readonly home: string;
  readonly bench: Bench;
  readonly connection: Connection;
  readonly live: SweepLoop;
  readonly demo: DemoRig;
  readonly editors: Editors;
  readonly antennas: Antennas;
}

export interface Caller {
  /** On another device. */
  readonly remote: boolean;
}

/** Takes the files of one kind when the user opens or drops them. */
export interface Opener {
  readonly kind: FileKind;
  accepts(file: UserFile): boolean;
  open(file: UserFile): Promise<unknown>;
}

/** Answers one slice of the api. */
export interface Handlers<M extends Methods, Topics = object> {
  readonly handlers: {
    readonly [Name in keyof M]: (
      params: ParamsOf<M[Name]>,
      caller: Caller,
    ) => ReplyOf<M[Name]> | Promise<ReplyOf<M[Name]>>;
  };
  readonly topics: { readonly [Name in keyof Topics]: ReadableAtom<Topics[Name]> };
  readonly opener?: Opener;
  /** Resolves when all that these handlers hold is on the disk. */
  readonly close?: () => Promise<void>;
}
