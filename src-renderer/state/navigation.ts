import { atom } from "nanostores";
import { restorableAtom } from "./work-in-progress";

export type WorkspaceName = "tune" | "match" | "feedline" | "sessions" | "tools" | "parts";

export const $workspace = restorableAtom<WorkspaceName>("workspace", "tune");

/** The dialogs that the menu, the keys and several buttons can open. */
export const $dialog = restorableAtom<
  "analyzer" | "calibration" | "calibrate" | "range" | "export" | "settings" | "shortcuts" | "phone" | undefined
>("dialog", undefined);

export const closeDialog = (): void => $dialog.set(undefined);

/** On a narrow screen, whether the user has asked for all workspaces in place of the phone view. */
export const $showsAllWorkspaces = atom(false);
