import { atom } from "nanostores";
import type { ConnectionState, PortChoice } from "#shared/api/analyzer";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { type SweepPlan, checkPlan } from "#shared/rf/plan";
import { Problem, warningOf } from "#shared/rf/problem";
import type { Analyzer } from "../analyzers/analyzer";
import { SerialTrace } from "../analyzers/trace";
import { listPorts } from "../analyzers/transports/ports";
import type { DemoRig } from "./demo-rig";
import { type KnownPort, pathNowOf, usbIdentityOf } from "./known-port";
import { openAnalyzer } from "./open-analyzer";

const PING_AFTER_MS = 1000;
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

  constructor(private readonly demo: DemoRig) {}

  async connect(port: PortChoice): Promise<void> {
    const signal = this.#letGo();
    this.$link.set({ state: "connecting", port });
    try {
      await this.#inTurn(() => this.#open(port, signal));
    } catch (error) {
      if (signal.aborted) return;
      this.$link.set({ state: "none" });
      throw error;
    }
  }

  /** Connects as soon as this analyzer is there. */
  waitFor(known: KnownPort, cause: unknown): void {
    const { signal } = this.#wanted;
    this.$link.set({ state: "lost", port: { path: known.path, model: known.model }, problem: warningOf(cause) });
    const look = async (): Promise<void> => {
      const path = known.path === DEMO_PORT ? DEMO_PORT : pathNowOf(known, await listPorts());
      if (!path) throw cause;
      await this.#inTurn(() => this.#open({ path, model: known.model }, signal, known.analyzerModel));
    };
    const lookLater = (error: unknown): void => {
      if (signal.aborted) return;
      const problem = warningOf(error);
      if (problem.code === "not-an-analyzer") this.$link.set({ state: "none", problem });
      else this.#after(LOOK_AGAIN_MS, () => look().catch(lookLater));
    };
    lookLater(cause);
  }

  /** The analyzer of last time, if it is plugged in and its USB identity leaves no doubt that it is one. */
  async knownAndPresent(): Promise<PortChoice | undefined> {
    const known = this.$known.get();
    const ports = known ? (await listPorts()).filter((port) => port.likelyAnalyzer) : [];
    const path = known?.usb && pathNowOf(known, ports);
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
  use<T>(work: (analyzer: Analyzer, released: AbortSignal) => Promise<T>): Promise<T> {
    const { signal } = this.#wanted;
    return this.#inTurn(async () => {
      const analyzer = this.#analyzer;
      if (!analyzer || signal.aborted) throw new Problem("no-analyzer", "No analyzer is connected.");
      clearTimeout(this.#timer);
      try {
        return await work(analyzer, signal);
      } catch (error) {
        if (warningOf(error).code === "analyzer-lost" && !signal.aborted) await this.#lose(analyzer, error);
        throw error;
      } finally {
        if (this.#analyzer && !signal.aborted) this.#afterUse(analyzer);
      }
    });
  }

  #afterUse({ info }: Analyzer): void {
    const link = this.$link.get();
    // Its owner may have switched the analyzer's own correction on its screen.
    if (link.analyzer?.correction !== info.correction) this.$link.set({ ...link, analyzer: { ...info } });
    this.#pingWhenIdle();
  }

  async #open(port: PortChoice, signal: AbortSignal, expectedModel?: string): Promise<void> {
    signal.throwIfAborted();
    const isDemo = port.path === DEMO_PORT;
    const behind = isDemo ? this.demo.switchOn(port.model) : { model: port.model };
    const analyzer = await openAnalyzer(port.path, { ...behind, trace: this.trace, signal });
    const { model } = analyzer.info;
    const usb = isDemo ? {} : usbIdentityOf((await listPorts()).find(({ path }) => path === port.path));
    if (signal.aborted) return analyzer.close();
    if (expectedModel && model !== expectedModel) {
      const message = `${port.path} is now a ${model}, not the ${expectedModel}. Choose it if you want to use it.`;
      this.$link.set({ state: "none", problem: { code: "other-analyzer", message } });
      return analyzer.close();
    }
    this.#analyzer = analyzer;
    if (!isDemo) this.$known.set({ ...port, ...usb, analyzerModel: model });
    this.#pingWhenIdle();
    this.$link.set({ state: "connected", port, analyzer: { ...analyzer.info } });
  }

  async #lose(analyzer: Analyzer, cause: unknown): Promise<void> {
    const { port } = this.$link.get();
    const known = port?.path === DEMO_PORT ? { ...port, analyzerModel: analyzer.info.model } : this.$known.get();
    this.#analyzer = undefined;
    if (known) this.waitFor(known, cause);
    await analyzer.close();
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

  #pingWhenIdle(): void {
    // A failure that matters has already been turned into the link's state.
    this.#after(PING_AFTER_MS, () => this.use((analyzer) => analyzer.ping()).catch(() => undefined));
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
