import { atom } from "nanostores";
import type { ConnectionState, PortChoice, PortRequest } from "#shared/api/analyzer";
import { DEMO_PORT, type LineSettings } from "#shared/rf/analyzer";
import { type SweepPlan, checkPlan } from "#shared/rf/plan";
import { Problem, type Warning, warningOf } from "#shared/rf/problem";
import type { Analyzer } from "../analyzers/analyzer";
import type { Unrestored } from "../analyzers/driver";
import { type SelfTest, selfTest } from "../analyzers/selftest";
import { SerialTrace } from "../analyzers/trace";
import { portAt } from "../analyzers/transports/ports";
import type { DemoRig } from "./demo-rig";
import { type KnownPort, pathNowOf, usbIdentityOf } from "./known-port";
import { openAnalyzer } from "./open-analyzer";
import type { PortMemory } from "./port-memory";

/** Soon after a sweep, before its owner can reach for the analyzer's own menu; then to see that it is still there. */
const REST_AFTER_MS = 250;
const REST_AGAIN_MS = 1000;
const LOOK_AGAIN_MS = 1000;

/** The analyzer: lent to one piece of work at a time, watched while idle, and waited for when it is lost. */
export class Connection {
  readonly $link = atom<ConnectionState>({ state: "none" });
  /** The last real analyzer that answered, until the user disconnects it. */
  readonly $known = atom<KnownPort | undefined>();
  readonly trace = new SerialTrace();
  #analyzer?: Analyzer;
  #turn: Promise<unknown> = Promise.resolve();
  /** Aborted when the user turns away from this port. */
  #wanted = new AbortController();
  #timer?: NodeJS.Timeout;
  /** What the last analyzer was left with, if it was lost. */
  #unrestored?: Unrestored;

  constructor(
    private readonly demo: DemoRig,
    readonly ports: PortMemory,
  ) {}

  async connect(request: PortRequest): Promise<void> {
    const signal = this.#letGo();
    await this.#connecting(request, signal, () => this.#open(request, signal)).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  }

  /** On a connection of its own, so that the trace holds all from the first byte. */
  async selfTest(request: PortRequest): Promise<SelfTest> {
    const signal = this.#letGo();
    const dial = (trace: SerialTrace): Promise<Analyzer> => this.#dial(request, signal, trace);
    const result = await this.#connecting(request, signal, () => selfTest(dial, signal));
    if (signal.aborted) return result;
    // The checks have told the user what is wrong.
    if (result.info) await this.connect(request).catch(() => undefined);
    else this.$link.set({ state: "none" });
    return result;
  }

  /** Connects as soon as this analyzer is there. */
  waitFor(known: KnownPort, cause: unknown, line?: LineSettings): void {
    const { signal } = this.#wanted;
    this.$link.set({ state: "lost", port: { path: known.path, model: known.model }, problem: warningOf(cause) });
    const look = async (): Promise<void> => {
      const path = known.path === DEMO_PORT ? DEMO_PORT : pathNowOf(known, await this.ports.list());
      if (!path) throw cause;
      await this.#inTurn(() => this.#open({ path, model: known.model, line }, signal, known.analyzerModel));
    };
    const lookLater = (error: unknown): void => {
      if (signal.aborted) return;
      const problem = warningOf(error);
      if (problem.code === "not-an-analyzer") this.$link.set({ state: "none", problem });
      else this.#after(LOOK_AGAIN_MS, () => look().catch(lookLater));
    };
    lookLater(cause);
  }

  /** The analyzer of last time, if it is behind a bridge, or its USB identity leaves no doubt that it is one. */
  async knownAndPresent(): Promise<PortChoice | undefined> {
    const known = this.$known.get();
    if (!known) return undefined;
    if (!known.usb) {
      const port = await portAt(known.path).catch(() => undefined);
      return port && !port.isSerial ? { path: known.path, model: known.model } : undefined;
    }
    const path = pathNowOf(
      known,
      (await this.ports.list()).filter((port) => port.likelyAnalyzer),
    );
    return path ? { path, model: known.model } : undefined;
  }

  /** Resolves when the analyzer is as it was found. */
  async release(): Promise<void> {
    this.#letGo();
    this.$link.set({ state: "none" });
    await this.#turn;
  }

  /** Refuses a plan that no analyzer can sweep, or not the one that is connected. */
  check(plan: SweepPlan): void {
    if (this.#analyzer) this.#analyzer.check(plan);
    else checkPlan(plan);
  }

  /** `released` asks the work to end early. */
  use<T>(work: (analyzer: Analyzer, released: AbortSignal) => Promise<T>, restAfterMs = REST_AFTER_MS): Promise<T> {
    const { signal } = this.#wanted;
    return this.#inTurn(async () => {
      const analyzer = this.#analyzer;
      if (!analyzer || signal.aborted) throw new Problem("no-analyzer", "No analyzer is connected. Connect one first.");
      clearTimeout(this.#timer);
      try {
        return await work(analyzer, signal);
      } catch (error) {
        if (warningOf(error).code === "analyzer-lost" && !signal.aborted) await this.#lose(analyzer, error);
        throw error;
      } finally {
        if (this.#analyzer && !signal.aborted) this.#afterUse(analyzer, restAfterMs);
      }
    });
  }

  #afterUse({ info }: Analyzer, restAfterMs: number): void {
    const link = this.$link.get();
    // Its owner may have switched the analyzer's own correction on its screen.
    if (link.analyzer?.correction !== info.correction) this.$link.set({ ...link, analyzer: { ...info } });
    this.#restWhenIdle(restAfterMs);
  }

  /** Shows the port as connecting until the work says otherwise, or fails. */
  async #connecting<T>({ path, model }: PortChoice, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    this.$link.set({ state: "connecting", port: { path, model } });
    try {
      return await this.#inTurn(work);
    } catch (error) {
      if (!signal.aborted) this.$link.set({ state: "none" });
      throw error;
    }
  }

  async #dial({ path, model, line }: PortRequest, signal: AbortSignal, trace = this.trace): Promise<Analyzer> {
    signal.throwIfAborted();
    const onSilence = (problem?: Warning): void => {
      const link = this.$link.get();
      if (!signal.aborted && link.state !== "lost") this.$link.set({ ...link, problem });
    };
    const behind = path === DEMO_PORT ? this.demo.switchOn(model) : { model, unrestored: this.#unrestored };
    const analyzer = await openAnalyzer(path, { ...behind, line, memory: this.ports, trace, signal, onSilence });
    this.#unrestored = undefined;
    return analyzer;
  }

  async #open({ line, ...port }: PortRequest, signal: AbortSignal, expectedModel?: string): Promise<void> {
    const analyzer = await this.#dial({ ...port, line }, signal);
    const { model } = analyzer.info;
    const isDemo = port.path === DEMO_PORT;
    const listed = isDemo ? undefined : (await this.ports.list()).find(({ path }) => path === port.path);
    const isOther = expectedModel !== undefined && model !== expectedModel;
    if (isOther && !signal.aborted) {
      const message = `There is now a ${model} on ${port.path}, not the ${expectedModel}. To use it, choose it in the list.`;
      this.$link.set({ state: "none", problem: { code: "other-analyzer", message } });
    }
    if (isOther || signal.aborted) {
      await analyzer.close();
      return;
    }
    this.#analyzer = analyzer;
    if (!isDemo) this.$known.set({ ...port, ...usbIdentityOf(listed), analyzerModel: model });
    this.#restWhenIdle(REST_AGAIN_MS);
    this.$link.set({ state: "connected", port, analyzer: { ...analyzer.info } });
  }

  async #lose(analyzer: Analyzer, cause: unknown): Promise<void> {
    const { port } = this.$link.get();
    const known = port?.path === DEMO_PORT ? { ...port, analyzerModel: analyzer.info.model } : this.$known.get();
    this.#analyzer = undefined;
    if (known) this.waitFor(known, cause);
    await analyzer.close();
    if (port?.path !== DEMO_PORT) this.#unrestored = analyzer.unrestored;
  }

  /** Ends all that is under way for the present port, and gives the signal for the next. */
  #letGo(): AbortSignal {
    this.#wanted.abort(new Problem("no-analyzer", "The analyzer was disconnected."));
    this.#wanted = new AbortController();
    clearTimeout(this.#timer);
    void this.#inTurn(async () => {
      await this.#analyzer?.close();
      this.#analyzer = undefined;
    });
    return this.#wanted.signal;
  }

  #restWhenIdle(afterMs: number): void {
    // A failure that matters has already been turned into the link's state.
    this.#after(afterMs, () => this.use((analyzer) => analyzer.rest(), REST_AGAIN_MS).catch(() => undefined));
  }

  #after(delayMs: number, work: () => Promise<void>): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void work(), delayMs);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => undefined);
    return result;
  }
}
