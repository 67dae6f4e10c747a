import { type StationMessage, viewerMessageSchema } from "#shared/api/channel";
import { warningOf } from "#shared/rf/problem";
import type { Caller } from "./services";
import type { Station } from "./station";

/** One window's end of the station, over any channel. It has at most one value of each topic under way. */
export class Viewer {
  /** Counts the messages that the station did not ask for, so that a host can limit their rate. */
  requests = 0;
  readonly #unseen = new Set<string>();
  readonly #changed = new Set<string>();
  readonly #unlisten: (() => void)[];

  constructor(
    private readonly station: Station,
    private readonly caller: Caller,
    private readonly send: (message: StationMessage) => void,
  ) {
    this.#unlisten = [...station.topics].map(([topic, $value]) => $value.subscribe(() => this.#offer(topic)));
    send({ kind: "ready", remote: caller.remote });
  }

  /** Gives false for a message that no Feedpoint window sends. */
  receive(untrusted: unknown): boolean {
    const { success, data: message } = viewerMessageSchema.safeParse(untrusted);
    if (!success) return false;
    if ("seen" in message && this.#unseen.delete(message.seen)) {
      if (this.#changed.has(message.seen)) this.#publish(message.seen);
      return true;
    }
    this.requests++;
    if ("method" in message) void this.#answer(message.id, message.method, message.params);
    return true;
  }

  close(): void {
    for (const unlisten of this.#unlisten) unlisten();
  }

  #offer(topic: string): void {
    if (this.#unseen.has(topic)) this.#changed.add(topic);
    else this.#publish(topic);
  }

  #publish(topic: string): void {
    this.#changed.delete(topic);
    this.#unseen.add(topic);
    this.send({ kind: "topic", topic, value: this.station.topics.get(topic)?.get() });
  }

  async #answer(id: number, method: string, params: unknown): Promise<void> {
    const outcome = await this.station.call(method, params, this.caller).then(
      (reply) => ({ reply }),
      (error: unknown) => ({ problem: warningOf(error) }),
    );
    // By the time a request is answered, the window has seen all that it changed.
    for (const topic of this.#changed) this.#publish(topic);
    this.send({ kind: "reply", id, ...outcome });
  }
}
