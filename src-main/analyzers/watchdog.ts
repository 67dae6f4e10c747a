import type { Warning } from "#shared/rf/problem";

/** Long enough for one command to be lost and repeated unseen. */
export const OVERDUE_MS = 2500;

/** Called with a warning when a reply is overdue, and with none when the analyzer is heard again. */
export type SilenceListener = (silence?: Warning) => void;

/** Tells of a silent analyzer long before it is given up. It runs on through all the tries that hear nothing. */
export class Watchdog {
  private timer?: NodeJS.Timeout;
  private isOverdue = false;

  constructor(
    private readonly portName: string,
    private readonly listener?: SilenceListener,
  ) {}

  /** A reply should begin within this time. */
  expect(dueMs = 0): void {
    if (!this.listener) return;
    this.timer ??= setTimeout(() => {
      this.isOverdue = true;
      this.listener?.({ code: "no-answer", message: `There is no answer from ${this.portName}. Still trying…` });
    }, dueMs + OVERDUE_MS);
  }

  heard(): void {
    this.stop();
    if (!this.isOverdue) return;
    this.isOverdue = false;
    this.listener?.();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
