import { type ReadableAtom, keepMount } from "nanostores";
import { z } from "zod";
import { METHODS } from "#shared/api/api";
import type { Methods } from "#shared/api/method";
import { Problem, warningOf } from "#shared/rf/problem";
import { Bench } from "./bench";
import { Connection } from "./connection";
import { fenceOffDemo } from "./demo-fence";
import { DemoRig } from "./demo-rig";
import { analyzerDesk } from "./handlers/analyzer";
import { benchDesk } from "./handlers/bench";
import { calibrationDesk } from "./handlers/calibration";
import { feedlineDesk } from "./handlers/feedline";
import { filesDesk } from "./handlers/files";
import { sessionDesk } from "./handlers/session";
import { trimDesk } from "./handlers/trim";
import type { Caller, Desk, Parts } from "./services";
import { restoreSettings } from "./settings";
import { SweepLoop } from "./sweep-loop";

type AnyDesk = Pick<Desk<Methods>, "opener" | "close"> & { readonly handlers: object; readonly topics: object };
type Handler = (params: unknown, caller: Caller) => unknown;

const LOCAL: Caller = { remote: false };

/** The application without a face. A host attaches a `Viewer` for each of its windows. */
export class Station {
  readonly topics = new Map<string, ReadableAtom<unknown>>();
  readonly #handlers = new Map<string, Handler>();
  readonly #desks: AnyDesk[] = [];
  readonly #answering = new Set<Promise<unknown>>();
  #closing?: Promise<void>;

  private constructor(
    readonly parts: Parts,
    private readonly settingsSaved: () => Promise<unknown>,
  ) {}

  static async open(home: string): Promise<Station> {
    const bench = new Bench();
    const demo = new DemoRig();
    const connection = new Connection(demo);
    const parts = { home, bench, demo, connection, live: new SweepLoop(connection, bench) };
    const station = new Station(parts, await restoreSettings(parts));
    fenceOffDemo(parts);
    for (const desk of [benchDesk, analyzerDesk, calibrationDesk, feedlineDesk, trimDesk, sessionDesk]) {
      station.add(await desk(parts));
    }
    const openers = station.#desks.flatMap((desk) => desk.opener ?? []);
    station.add(await filesDesk(parts, openers));
    return station;
  }

  /** Connects to the analyzer of last time, if it is there. Nobody has asked, so a failure becomes a notice. */
  async resume(): Promise<void> {
    const { connection, bench } = this.parts;
    const port = await connection.knownAndPresent();
    if (!port || this.#closing || connection.$link.get().state !== "none") return;
    await this.call("analyzer.connect", port).catch((error: unknown) => bench.notify(warningOf(error)));
  }

  add(desk: AnyDesk): void {
    this.#desks.push(desk);
    for (const [name, handler] of Object.entries(desk.handlers)) this.#handlers.set(name, handler as Handler);
    for (const [name, $value] of Object.entries(desk.topics)) this.topics.set(name, $value as ReadableAtom<unknown>);
  }

  /** Every request is checked here, whichever channel it came by. */
  async call(name: string, params?: unknown, caller = LOCAL): Promise<unknown> {
    if (this.#closing) throw new Problem("closing", "Feedpoint is closing.");
    const handler = this.#handlers.get(name);
    if (!handler) throw new Problem("bad-request", `There is no request "${name}" here.`);
    const method = (METHODS as Methods)[name];
    if (method.localOnly && caller.remote) throw new Problem("local-only", "This can be done only at the computer.");
    const { success, data, error } = method.params.safeParse(params);
    if (!success) throw new Problem("bad-request", `That cannot be set. ${z.prettifyError(error)}`);
    const answer = Promise.resolve(handler(data, caller));
    this.#answering.add(answer);
    return answer.finally(() => this.#answering.delete(answer));
  }

  /** Resolves when the analyzer is as it was found, and everything is on the disk. Rejects if work had to be dropped. */
  close(): Promise<void> {
    return (this.#closing ??= this.#putAway());
  }

  async #putAway(): Promise<void> {
    // A topic that loses its last viewer starts a timer, which would hold up the end of the process.
    for (const $value of this.topics.values()) keepMount($value);
    // Letting go of the analyzer ends the measurements that requests may be waiting for.
    await Promise.allSettled([this.parts.connection.release(), ...this.#answering]);
    const outcomes = await Promise.allSettled(this.#desks.map(async (desk) => desk.close?.()));
    await this.settingsSaved();
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }
}
