import { setTimeout as pause } from "node:timers/promises";
import { atom, computed } from "nanostores";
import type { Recording } from "#shared/api/session";
import type { SweepPlan } from "#shared/rf/plan";
import { Problem, warningOf } from "#shared/rf/problem";
import { addSweeps } from "#shared/session/changes";
import { keptAsPart } from "#shared/session/part";
import { nextSweepName } from "#shared/session/session";
import { newKeptSweep } from "../../store/sessions/encode";
import type { Services } from "../services";
import type { Editors } from "./editors";

/** Keeps a sweep at an interval. It stays with the session and the range that it began with. */
export class Recorder {
  readonly $recording = atom<Recording | undefined>();
  #run = new AbortController();

  constructor(
    private readonly services: Services,
    private readonly editors: Editors,
  ) {
    // An antenna's recording must get no part's sweep, and a part's no other's.
    const { $job, $antennaCount } = services.bench;
    computed([$job, $antennaCount], (job, count) => job.part && count).listen(() => this.stop());
  }

  start(sessionOf: () => string, everyS: number): void {
    if (this.services.connection.$link.get().state !== "connected") {
      throw new Problem("no-analyzer", "Recording needs an analyzer. Connect one first.");
    }
    this.stop();
    const recording = { sessionId: sessionOf(), everyS, count: 0 };
    this.$recording.set(recording);
    void this.#record(recording, this.services.bench.$plan.get(), this.#run.signal);
  }

  stop(): void {
    this.#run.abort();
    this.#run = new AbortController();
    this.$recording.set(undefined);
  }

  /** A missed sweep ends nothing: an analyzer that was lost in the rain may come back. */
  async #record({ sessionId, everyS }: Recording, plan: SweepPlan, stopped: AbortSignal): Promise<void> {
    for (let count = 0; !stopped.aborted;) {
      const nextIsDue = elapsed(everyS * 1000, stopped);
      const problem = await this.#keepOne(sessionId, plan, stopped).catch(warningOf);
      if (stopped.aborted) return;
      if (problem?.code === "session-full") {
        this.services.bench.notify({ code: "recording-stopped", message: `Recording has stopped. ${problem.message}` });
        return this.stop();
      }
      this.$recording.set({ sessionId, everyS, count: problem ? count : ++count, problem });
      await nextIsDue;
    }
  }

  async #keepOne(sessionId: string, plan: SweepPlan, stopped: AbortSignal): Promise<undefined> {
    const { bench, live } = this.services;
    const { sweep, warnings } = await live.capture(plan);
    if (stopped.aborted) return;
    // A capture interrupts the live sweep, so with a slow analyzer the charts would never move on.
    if (plan === bench.$plan.get() && bench.$source.get()?.kind === "live") {
      bench.show({ kind: "live", name: sweep.origin.name, raw: sweep, warnings, plan });
    }
    const correction = bench.$inForce.get();
    const name = nextSweepName((await this.editors.read(sessionId)).sweeps);
    if (stopped.aborted) return;
    const kept = keptAsPart(
      newKeptSweep(sweep, correction, { name, warnings }),
      bench.$job.get().part,
      bench.$preferences.get(),
    );
    const failure = await this.editors.edit(sessionId, addSweeps([kept]));
    if (failure?.code === "session-full") throw failure;
  }
}

function elapsed(ms: number, signal: AbortSignal): Promise<void> {
  return pause(ms, undefined, { signal }).catch(() => undefined);
}
