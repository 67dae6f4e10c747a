import { atom } from "nanostores";

export type WorkspaceName = "tune" | "match" | "feedline" | "sessions" | "tools";

export const $workspace = atom<WorkspaceName>("tune");

/** The dialogs that the menu, the keys and several buttons can open. */
export const $dialog = atom<
  "analyzer" | "calibration" | "calibrate" | "range" | "export" | "settings" | "shortcuts" | "phone" | undefined
>();

export const closeDialog = (): void => $dialog.set(undefined);

/** On a narrow screen, whether the user has asked for all workspaces in place of the phone view. */
export const $showsAllWorkspaces = atom(false);
