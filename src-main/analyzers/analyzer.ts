import type { AnalyzerInfo } from "#shared/rf/analyzer";
import type { SweepPlan } from "#shared/rf/plan";
import { Problem, messageOf } from "#shared/rf/problem";
import type { Driver, Unrestored } from "./driver";
import { retrying } from "./retry";
import type { Screenshot } from "./screen";
import { type Measurement, type SweepOptions, refuseImpossible, runSweep } from "./sweeping/run";
import type { Watchdog } from "./watchdog";

/**
 * A connected analyzer, used for one thing at a time. Every call ends by a deadline.
 * A Problem with the code `analyzer-lost` means that it is unplugged or silent: close it, and connect again.
 */
export class Analyzer {
  private queue: Promise<unknown> = Promise.resolve();
  private currentWork?: AbortController;
  private closing?: Promise<boolean>;
  private loss?: Problem;

  constructor(
    private readonly driver: Driver,
    private readonly watchdog: Watchdog,
    private readonly simulated = false,
  ) {}

  get info(): AnalyzerInfo {
    return this.driver.info;
  }

  /** For the next connection, once this one is closed. */
  get unrestored(): Unrestored | undefined {
    return this.driver.unrestored;
  }

  /** How often something had to be asked again. */
  get repeats(): number {
    return this.driver.conversation.link.repeats;
  }

  /** Throws the Problem with which `sweep` would refuse this plan. Sends nothing. */
  check(plan: SweepPlan): void {
    refuseImpossible(plan, this.driver);
  }

  sweep(plan: SweepPlan, options: SweepOptions = {}): Promise<Measurement> {
    const { driver, simulated } = this;
    return this.inTurn((signal) => runSweep(driver, plan, { ...options, signal, simulated }), options.signal);
  }

  screenshot(signal?: AbortSignal): Promise<Screenshot> {
    return this.inTurn((stop) => retrying(this.driver.conversation, () => this.driver.screenshot(stop)), signal);
  }

  /** For an idle analyzer. It also finds out whether it is still there: unplugging raises no event until a write. */
  rest(): Promise<void> {
    return this.inTurn(() => retrying(this.driver.conversation, () => this.driver.rest()));
  }

  settings(): Promise<string | undefined> {
    return this.inTurn(async () => this.driver.settings?.());
  }

  /** Leaves the analyzer as it was found and closes the port. Never rejects: gives whether the analyzer confirmed it. */
  close(): Promise<boolean> {
    this.currentWork?.abort(this.closed());
    return (this.closing ??= this.queue.then(() => this.leave()));
  }

  /** The work's signal is aborted with the caller's, and by closing. */
  private inTurn<T>(work: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const turn = this.queue.then(async () => {
      if (this.closing) throw this.closed();
      if (this.loss) throw this.loss;
      signal?.throwIfAborted();
      // Not AbortSignal.any, which leaves a little behind on a long-lived signal for every sweep.
      const stopper = (this.currentWork = new AbortController());
      const stop = (): void => stopper.abort(signal?.reason);
      signal?.addEventListener("abort", stop);
      try {
        return await work(stopper.signal);
      } finally {
        signal?.removeEventListener("abort", stop);
        this.watchdog.stop();
      }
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

  private async leave(): Promise<boolean> {
    const { driver } = this;
    try {
      if (this.loss) throw this.loss;
      await retrying(driver.conversation, () => driver.restore());
      return true;
    } catch (error) {
      if (error !== this.loss) this.noteFailure(error);
      driver.restoreBlindly();
      return false;
    } finally {
      this.watchdog.stop();
      await driver.conversation.link.close();
    }
  }

  private closed(): Problem {
    return new Problem("analyzer-closed", `The connection to ${this.driver.conversation.link.port.name} is closed.`);
  }
}
