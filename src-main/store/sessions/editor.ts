import { type Warning, warningOf } from "#shared/rf/problem";
import { type Change, inTurn } from "#shared/session/changes";
import type { KeptSweep, Session } from "#shared/session/session";
import type { SessionFile } from "./session-file";

const RETRY_MS = 5000;

/** A session that is being worked on. Edits show at once, and stay in memory until the disk has taken them. */
export class SessionEditor {
  /** What is saved, with the edits that are not. */
  session: Session;
  /** Why the last try to save failed. It is tried again every few seconds. */
  failure?: Warning;
  #unsaved: Change[] = [];
  #queue = Promise.resolve();
  #retry?: NodeJS.Timeout;

  constructor(
    private readonly file: SessionFile,
    private saved: Session,
    private readonly onUpdate: () => void,
  ) {
    this.session = saved;
  }

  get isSaved(): boolean {
    return this.#unsaved.length === 0;
  }

  unsavedSweeps(): KeptSweep[] {
    const savedIds = new Set(this.saved.sweeps.map(({ id }) => id));
    return this.session.sweeps.filter(({ id }) => !savedIds.has(id));
  }

  /** Resolves when the edit is on the disk, or `failure` says why it is not. */
  edit(change: Change): Promise<void> {
    this.session = change(this.session);
    this.#unsaved.push(change);
    this.onUpdate();
    return this.save();
  }

  /** Edits made during one write go out together in the next. */
  save(): Promise<void> {
    return this.#enqueue(async () => {
      const changes = [...this.#unsaved];
      if (changes.length === 0) return;
      const saved = await this.file.update(inTurn(changes));
      this.#unsaved.splice(0, changes.length);
      this.#settle(saved);
    });
  }

  /** Takes in what another program has saved. */
  refresh(): Promise<void> {
    return this.#enqueue(async () => {
      if (this.isSaved) this.#settle(await this.file.read());
    });
  }

  /** Gives up the unsaved edits, for when they are safe elsewhere. */
  async abandon(): Promise<void> {
    await this.#queue;
    clearTimeout(this.#retry);
    this.#unsaved = [];
    this.#settle(this.saved);
  }

  #settle(saved: Session): void {
    this.saved = saved;
    this.session = inTurn(this.#unsaved)(saved);
    this.failure = undefined;
    this.onUpdate();
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue.then(work).catch((error: unknown) => {
      this.failure = warningOf(error);
      clearTimeout(this.#retry);
      this.#retry = setTimeout(() => void (this.isSaved ? this.refresh() : this.save()), RETRY_MS).unref();
      this.onUpdate();
    });
    return this.#queue;
  }
}
