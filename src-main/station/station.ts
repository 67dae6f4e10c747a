import { type ReadableAtom, keepMount } from "nanostores";
import { z } from "zod";
import { METHODS } from "#shared/api/api";
import type { Methods } from "#shared/api/method";
import { Problem, warningOf } from "#shared/rf/problem";
import { SessionLibrary } from "../store/sessions/library";
import { Bench } from "./bench";
import { Connection } from "./connection";
import { isolateDemo } from "./demo-isolation";
import { DemoRig } from "./demo-rig";
import { analyzerHandlers } from "./handlers/analyzer";
import { benchHandlers } from "./handlers/bench";
import { calibrationHandlers } from "./handlers/calibration";
import { feedlineHandlers } from "./handlers/feedline";
import { fileHandlers } from "./handlers/files";
import { partHandlers } from "./handlers/part";
import { sessionHandlers } from "./handlers/session";
import { trimHandlers } from "./handlers/trim";
import { PortMemory } from "./port-memory";
import type { Caller, Handlers, Services } from "./services";
import { Antennas } from "./sessions/antennas";
import { Editors } from "./sessions/editors";
import { restoreSettings } from "./settings";
import { SweepLoop } from "./sweep-loop";

type AnyHandlers = Pick<Handlers<Methods>, "opener" | "close"> & { readonly handlers: object; readonly topics: object };
type Handler = (params: unknown, caller: Caller) => unknown;

const LOCAL: Caller = { remote: false };

/** The application without a face. A host attaches a `Viewer` for each of its windows. */
export class Station {
  readonly topics = new Map<string, ReadableAtom<unknown>>();
  readonly #handlers = new Map<string, Handler>();
  readonly #groups: AnyHandlers[] = [];
  readonly #answering = new Set<Promise<unknown>>();
  #closing?: Promise<void>;

  private constructor(
    readonly services: Services,
    private readonly settingsSaved: () => Promise<unknown>,
  ) {}

  static async open(home: string): Promise<Station> {
    const bench = new Bench();
    const demo = new DemoRig();
    const connection = new Connection(demo, new PortMemory(home));
    const editors = new Editors(SessionLibrary.at(home));
    const antennas = new Antennas(bench, connection, demo, editors);
    const services = { home, bench, demo, connection, editors, antennas, live: new SweepLoop(connection, bench) };
    const station = new Station(services, await restoreSettings(services));
    isolateDemo(services);
    for (const handlersOf of [
      benchHandlers,
      analyzerHandlers,
      calibrationHandlers,
      feedlineHandlers,
      trimHandlers,
      partHandlers,
      sessionHandlers,
    ]) {
      station.add(await handlersOf(services));
    }
    const openers = station.#groups.flatMap((group) => group.opener ?? []);
    station.add(await fileHandlers(services, openers));
    return station;
  }

  /** Connects to the analyzer of last time, if it is there. Nobody has asked, so a failure becomes a notice. */
  async resume(): Promise<void> {
    const { connection, bench } = this.services;
    const port = await connection.knownAndPresent();
    if (!port || this.#closing || connection.$link.get().state !== "none") return;
    const problem = await this.call("analyzer.connect", port).then(() => undefined, warningOf);
    // A bridge that is not there is no more news than an analyzer that is not plugged in.
    if (problem && problem.code !== "no-connection") bench.notify(problem);
  }

  add(group: AnyHandlers): void {
    this.#groups.push(group);
    for (const [name, handler] of Object.entries(group.handlers)) this.#handlers.set(name, handler as Handler);
    for (const [name, $value] of Object.entries(group.topics)) this.topics.set(name, $value as ReadableAtom<unknown>);
  }

  /** Every request is checked here, whichever channel it came by. */
  async call(name: string, params?: unknown, caller = LOCAL): Promise<unknown> {
    if (this.#closing) throw new Problem("closing", "Feedpoint is closing.");
    const handler = this.#handlers.get(name);
    if (!handler)
      throw new Problem("bad-request", `There is no request "${name}" in this version of Feedpoint. Reload the page.`);
    const method = (METHODS as Methods)[name];
    if (method.localOnly && caller.remote)
      throw new Problem("local-only", "This can be done only at the computer, not from a phone.");
    const { success, data, error } = method.params.safeParse(params);
    if (!success)
      throw new Problem("bad-request", `That value is not allowed, so nothing was changed. ${z.prettifyError(error)}`);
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
    await Promise.allSettled([this.services.connection.release(), ...this.#answering]);
    const outcomes = await Promise.allSettled(this.#groups.map(async (group) => group.close?.()));
    await this.settingsSaved();
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }
}
