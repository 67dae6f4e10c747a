import type { AnalyzerInfo } from "#shared/rf/analyzer";
import type { SweepPlan } from "#shared/rf/plan";
import { Problem, messageOf } from "#shared/rf/problem";
import type { Driver } from "./driver";
import { retrying } from "./retry";
import { type Measurement, type SweepOptions, refuseImpossible, runSweep } from "./sweeping/run";

/**
 * A connected analyzer, used for one thing at a time. Every call ends by a deadline.
 * A Problem with the code `analyzer-lost` means that it is unplugged or silent: close it, and connect again.
 */
export interface Analyzer {
  readonly info: AnalyzerInfo;
  /** Throws the Problem with which `sweep` would refuse this plan. Sends nothing. */
  check(plan: SweepPlan): void;
  sweep(plan: SweepPlan, options?: SweepOptions): Promise<Measurement>;
  /** Checks that an idle analyzer is still there; unplugging raises no event until the next write. */
  ping(): Promise<void>;
  /** Leaves the analyzer as it was found, as far as it still listens, and closes the port. Never rejects. */
  close(): Promise<void>;
}

/** What all protocols share: one thing at a time, tried again when garbled, and put back at the end. */
export class ConnectedAnalyzer implements Analyzer {
  private queue: Promise<unknown> = Promise.resolve();
  private currentSweep?: AbortController;
  private closing?: Promise<void>;
  private loss?: Problem;

  constructor(
    private readonly driver: Driver,
    private readonly simulated = false,
  ) {}

  get info(): AnalyzerInfo {
    return this.driver.info;
  }

  check(plan: SweepPlan): void {
    refuseImpossible(plan, this.driver);
  }

  sweep(plan: SweepPlan, options: SweepOptions = {}): Promise<Measurement> {
    return this.inTurn(async () => {
      options.signal?.throwIfAborted();
      // Not AbortSignal.any, which leaves a little behind on a long-lived signal for every sweep.
      const stopper = (this.currentSweep = new AbortController());
      const stop = (): void => stopper.abort(options.signal?.reason);
      options.signal?.addEventListener("abort", stop);
      try {
        return await runSweep(this.driver, plan, { ...options, signal: stopper.signal, simulated: this.simulated });
      } finally {
        options.signal?.removeEventListener("abort", stop);
      }
    });
  }

  ping(): Promise<void> {
    return this.inTurn(() => retrying(this.driver.conversation, () => this.driver.ping()));
  }

  close(): Promise<void> {
    this.currentSweep?.abort(this.closed());
    return (this.closing ??= this.queue.then(() => this.leave()));
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.queue.then(() => {
      if (this.closing) throw this.closed();
      if (this.loss) throw this.loss;
      return work();
    });
    this.queue = turn.then(
      () => undefined,
      (error: unknown) => this.noteFailure(error),
    );
    return turn;
  }

  private noteFailure(error: unknown): void {
    this.driver.conversation.link.note(messageOf(error));
    if (error instanceof Problem && error.code === "analyzer-lost") this.loss = error;
  }

  private async leave(): Promise<void> {
    const { driver } = this;
    try {
      if (this.loss) driver.restoreBlindly();
      else await retrying(driver.conversation, () => driver.restore());
    } catch (error) {
      this.noteFailure(error);
      driver.restoreBlindly();
    }
    await driver.conversation.link.close();
  }

  private closed(): Problem {
    return new Problem("analyzer-closed", `The connection to ${this.driver.conversation.link.port} is closed.`);
  }
}
