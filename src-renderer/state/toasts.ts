import { atom } from "nanostores";
import { messageOf } from "#shared/rf/problem";

interface Toast {
  readonly message: string;
  readonly isProblem?: boolean;
  readonly undo?: () => Promise<unknown>;
}

const MOST_TOASTS = 3;
const SHOWN_MS = 4000;
const PROBLEM_OR_UNDO_MS = 20_000;

export const $toasts = atom<readonly Toast[]>([]);

/** A short word on what has just been done, perhaps with a way back. */
export function showToast(message: string, options: Omit<Toast, "message"> = {}): void {
  const toast = { message, ...options };
  $toasts.set([...$toasts.get().filter((other) => other.undo ?? other.message !== message), toast].slice(-MOST_TOASTS));
  setTimeout(() => dismissToast(toast), (toast.isProblem ?? toast.undo) ? PROBLEM_OR_UNDO_MS : SHOWN_MS);
}

export function showProblem(error: unknown): void {
  showToast(messageOf(error), { isProblem: true });
}

export function dismissToast(toast: Toast): void {
  $toasts.set($toasts.get().filter((other) => other !== toast));
}

/** Does what the user asked for, and shows its failure. */
export async function perform(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    showProblem(error);
  }
}
