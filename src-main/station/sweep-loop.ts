import { atom } from "nanostores";
import type { Sweeping } from "#shared/api/analyzer";
import { needsRawSweeps } from "#shared/calibration/compatibility";
import { correctOrSkipFeedline } from "#shared/correction/correct";
import type { SweepPlan } from "#shared/rf/plan";
import { warningOf } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import type { Analyzer } from "../analyzers/analyzer";
import type { Measurement, SweepOptions } from "../analyzers/sweeping/run";
import type { Bench } from "./bench";
import type { Connection } from "./connection";

/** A range that always fails must not be tried for ever. */
const MOST_FAILURES = 3;

/** A sweep that is over sooner than this is shown only when it is whole. */
const LONG_SWEEP_MS = 500;
const PROGRESS_MS = 100;

/** Sweeps the bench's plan for as long as the user wants. */
export class SweepLoop {
  readonly $sweeping = atom<Sweeping>({ mode: "hold" });
  /** Aborted to interrupt the sweep that is under way. */
  #present = new AbortController();
  #looping = false;
  #failures = 0;
  #heldPlan?: SweepPlan;

  constructor(
    private readonly connection: Connection,
    private readonly bench: Bench,
  ) {
    bench.$plan.listen((plan) => plan !== this.#heldPlan && this.#restart());
    bench.$calibration.listen((calibration, before) => {
      const needsOtherReadings = needsRawSweeps(calibration) !== needsRawSweeps(before);
      if (needsOtherReadings && bench.$source.get()?.kind === "live") this.#restart();
    });
    bench.$source.listen((source) => {
      if (source && source.kind !== "live") this.setMode("hold");
    });
    connection.$link.listen(({ state, problem }) => {
      if (state === "connected" && !problem) void this.#loop();
      else bench.markStale();
    });
  }

  setMode(mode: Sweeping["mode"]): void {
    this.#failures = 0;
    this.$sweeping.set({ mode });
    if (mode !== "run") this.#present.abort();
    void this.#loop();
  }

  /** Sets what the next Run will sweep, and sweeps nothing until then. */
  holdWith(plan: SweepPlan): void {
    this.#heldPlan = plan;
    this.bench.$plan.set(plan);
    this.setMode("hold");
  }

  /** A sweep that begins after this call, as it was measured. The loop goes on afterwards. */
  async capture(plan = this.bench.$plan.get(), { raw = this.#wantsRaw() }: SweepOptions = {}): Promise<Measurement> {
    this.connection.check(plan);
    try {
      return await this.borrow((analyzer, signal) =>
        analyzer.sweep(plan, { raw, signal, corrected: this.#corrected, onProgress: this.#progress(plan, false) }),
      );
    } finally {
      this.bench.$soFar.set(undefined);
    }
  }

  /** Lends the analyzer at once, without waiting for the end of a long sweep. The loop goes on afterwards. */
  borrow<T>(work: (analyzer: Analyzer, released: AbortSignal) => Promise<T>): Promise<T> {
    this.#present.abort();
    return this.connection.use(work);
  }

  /** A change to what is measured shows at once, on hold too. */
  #restart(): void {
    if (!this.#isConnected()) return;
    this.#present.abort();
    const { mode, problem } = this.$sweeping.get();
    this.setMode(mode === "run" || problem ? "run" : "single");
  }

  async #loop(): Promise<void> {
    if (this.#looping) return;
    this.#looping = true;
    try {
      while (this.$sweeping.get().mode !== "hold" && this.#isConnected()) await this.#takeTurn();
    } catch (error) {
      // Only a fault in a listener comes this far. It must not end the loop for good.
      this.$sweeping.set({ mode: "hold", problem: warningOf(error) });
    } finally {
      this.#looping = false;
    }
  }

  async #takeTurn(): Promise<void> {
    // AbortSignal.any leaves a trace in its sources, which must therefore not live for a whole afternoon.
    this.#present = new AbortController();
    const { signal } = this.#present;
    try {
      await this.connection.use((analyzer, released) => this.#sweep(analyzer, AbortSignal.any([signal, released])));
    } catch (error) {
      this.bench.$soFar.set(undefined);
      if (!signal.aborted && this.#isConnected()) this.#fail(error);
    }
  }

  async #sweep(analyzer: Analyzer, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const plan = this.bench.$plan.get();
    // Drawn as it arrives, each repeat of a refining sweep would take the sharp curve back to the rough one.
    const onProgress = this.#progress(plan, !(plan.refine && this.#isOnShow(plan)));
    const options = { raw: this.#wantsRaw(), signal, corrected: this.#corrected, onProgress };
    const { sweep, warnings } = await analyzer.sweep(plan, options);
    signal.throwIfAborted();
    this.#failures = 0;
    const { mode, problem } = this.$sweeping.get();
    if (mode === "single" || problem) this.$sweeping.set({ mode: mode === "single" ? "hold" : mode });
    this.bench.show({ kind: "live", name: analyzer.info.model, raw: sweep, warnings, plan });
  }

  #isOnShow(plan: SweepPlan): boolean {
    const source = this.bench.$source.get();
    return source?.plan === plan && !source.stale;
  }

  readonly #corrected = (raw: Sweep): Sweep => correctOrSkipFeedline(raw, this.bench.$inForce.get()).sweep;

  #fail(error: unknown): void {
    const { mode } = this.$sweeping.get();
    this.bench.markStale();
    this.$sweeping.set({ mode: ++this.#failures < MOST_FAILURES ? mode : "hold", problem: warningOf(error) });
  }

  #isConnected(): boolean {
    return this.connection.$link.get().state === "connected";
  }

  #wantsRaw(): boolean {
    return needsRawSweeps(this.bench.$calibration.get());
  }

  #progress(plan: SweepPlan, withPoints: boolean): SweepOptions["onProgress"] {
    // Each showing copies all points so far, so longer sweeps show less often.
    const everyMs = Math.max(PROGRESS_MS, plan.points / 200);
    const startMs = performance.now();
    let shownMs = startMs;
    return (fraction: number, soFar: () => Sweep) => {
      const nowMs = performance.now();
      if (fraction >= 1 || nowMs - shownMs < everyMs || nowMs - startMs < fraction * LONG_SWEEP_MS) return;
      shownMs = nowMs;
      this.bench.$soFar.set({ fraction, sweep: withPoints ? soFar() : undefined });
    };
  }
}
