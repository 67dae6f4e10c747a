import { type BrowserWindow, dialog } from "electron";
import type { Warning } from "#shared/rf/problem";
import { APP_URL } from "./pages";

// The window's work is lost neither to a crash nor to a hasty click.

/** A page that fails this often in this time will fail again, so the user is asked. */
const MOST_FAILURES = 3;
const FAILURES_WITHIN_MS = 60_000;

/** Loads the page again when its process has crashed or been killed. The station runs on meanwhile. */
export function reloadAfterCrash(window: BrowserWindow, notify: (notice: Warning) => void): void {
  let failedAtMs: number[] = [];

  async function recover(reason: string): Promise<void> {
    const nowMs = performance.now();
    failedAtMs = [...failedAtMs.filter((atMs) => nowMs - atMs < FAILURES_WITHIN_MS), nowMs];
    if (failedAtMs.length >= MOST_FAILURES) {
      if (!(await wantsAnotherTry(window, reason))) return window.destroy();
      failedAtMs = [];
    }
    notify({ code: "window-restarted", message: `The window stopped (${reason}) and was opened again.` });
    await window.loadURL(APP_URL);
  }

  // Every reason counts: the SIGKILL that Linux sends when memory runs out is "killed", not "oom".
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    // Loading from within this event crashes the main process of Electron 41.
    // A load fails if the window is closed, or the page dies again, which comes back here.
    setTimeout(() => void (window.isDestroyed() || recover(reason).catch(() => undefined)));
  });
}

async function wantsAnotherTry(window: BrowserWindow, reason: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: "error",
    title: "The window keeps stopping",
    message: `Feedpoint's window has stopped ${MOST_FAILURES} times within a minute (${reason}).`,
    detail:
      "The computer may be short of memory: close other programs, and try again. Quitting saves your sessions " +
      "and restores the analyzer, but drops a calibration or cable measurement that is not finished.",
    buttons: ["&Try Again", "&Quit"],
    normalizeAccessKeys: true,
    defaultId: 0,
    cancelId: 0,
  });
  return response === 0;
}

/** Asks before the window closes with work that is not saved. Not by `beforeunload`: a dead page could not answer. */
export function confirmClosing(window: BrowserWindow, unsaved: () => readonly string[]): void {
  let isAsking = false;

  async function ask(): Promise<void> {
    isAsking = true;
    const { response } = await dialog.showMessageBox(window, {
      type: "warning",
      title: "Quit without saving?",
      message: `The ${unsaved().join(" and the ")} ${unsaved().length > 1 ? "are" : "is"} not saved yet.`,
      detail: "If you quit now, you will have to measure again.",
      buttons: ["Go &Back", "&Quit Anyway"],
      normalizeAccessKeys: true,
      defaultId: 0,
      cancelId: 0,
    });
    isAsking = false;
    if (response === 1) window.destroy();
  }

  window.on("close", (event) => {
    if (unsaved().length === 0) return;
    event.preventDefault();
    if (!isAsking) void ask();
  });
}
