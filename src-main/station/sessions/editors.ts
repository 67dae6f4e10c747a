import { atom } from "nanostores";
import type { Saving } from "#shared/api/session";
import { Problem } from "#shared/rf/problem";
import type { Change } from "#shared/session/changes";
import type { Session } from "#shared/session/session";
import { newId } from "../../store/collection";
import { SessionEditor } from "../../store/sessions/editor";
import type { SessionLibrary } from "../../store/sessions/library";

/** The sessions in memory: the open one, and any other with edits that the disk has not taken yet. */
export class Editors {
  readonly $openId = atom<string | undefined>();
  readonly $open = atom<Session | undefined>();
  readonly $saving = atom<Saving>({ state: "saved" });
  readonly #editors = new Map<string, SessionEditor>();

  constructor(readonly library: SessionLibrary) {}

  async read(id: string): Promise<Session> {
    return this.#editors.get(id)?.session ?? this.library.file(id).read();
  }

  async open(id: string): Promise<Session> {
    const editor = await this.#load(id);
    this.#makeOpen(id, editor);
    return editor.session;
  }

  /** No session is open afterwards. What the disk has not taken yet is still tried again. */
  leave(): void {
    this.$openId.set(undefined);
    this.#publish();
  }

  /** Opens a new session at once, whether or not the disk will take it. */
  begin(session: Session): string {
    const id = newId(session.name);
    const editor = new SessionEditor(this.library.file(id, session), session, () => this.#publish());
    this.#editors.set(id, editor);
    void editor.edit((begun) => begun);
    this.#makeOpen(id, editor);
    return id;
  }

  /** Resolves after one try to save, with the reason if that failed. The edit is held either way. */
  async edit(id: string, change: Change): Promise<Problem | undefined> {
    const editor = this.#editors.get(id) ?? (await this.#load(id));
    this.#editors.set(id, editor);
    await editor.edit(change);
    return editor.failure && new Problem(editor.failure.code, editor.failure.message);
  }

  /** Takes in what other programs have saved. */
  async refresh(): Promise<void> {
    await Promise.all([...this.#editors.values()].map((editor) => editor.refresh()));
  }

  /** Goes on in a new file, for when a session's own is damaged, gone or full. */
  async rescue(id: string): Promise<void> {
    const editor = await this.#load(id);
    const { session, failure } = editor;
    const isFull = failure?.code === "session-full";
    const sweeps = isFull ? editor.unsavedSweeps() : session.sweeps;
    const nextId = this.begin({ ...session, name: `${session.name} (${isFull ? "continued" : "rescued"})`, sweeps });
    await editor.abandon();
    await this.#editors.get(nextId)?.save();
  }

  async remove(id: string): Promise<void> {
    const editor = this.#editors.get(id);
    await editor?.save();
    if (editor?.failure && !editor.isSaved) {
      throw new Problem(
        editor.failure.code,
        `The session was not deleted, because it has unsaved changes that Undo could not bring back. ${editor.failure.message}`,
      );
    }
    await this.library.remove(id);
    if (this.$openId.get() === id) this.$openId.set(undefined);
    await editor?.abandon();
  }

  /** Tries once more to save everything, and gives the sessions that are still not on the disk. */
  async close(): Promise<Session[]> {
    const editors = [...this.#editors.values()];
    await Promise.all(editors.map((editor) => editor.save()));
    const unsaved = editors.filter((editor) => !editor.isSaved).map((editor) => editor.session);
    await Promise.all(editors.map((editor) => editor.abandon()));
    return unsaved;
  }

  async #load(id: string): Promise<SessionEditor> {
    const known = this.#editors.get(id);
    if (known) return known;
    const { file, session } = await this.library.open(id);
    // Another request may have loaded it meanwhile.
    return this.#editors.get(id) ?? new SessionEditor(file, session, () => this.#publish());
  }

  #makeOpen(id: string, editor: SessionEditor): void {
    this.#editors.set(id, editor);
    this.$openId.set(id);
    this.#publish();
  }

  #publish(): void {
    const openId = this.$openId.get();
    for (const [id, editor] of this.#editors) if (id !== openId && editor.isSaved) this.#editors.delete(id);
    this.$open.set(openId === undefined ? undefined : this.#editors.get(openId)?.session);
    this.$saving.set(this.#saving());
  }

  #saving(): Saving {
    for (const [id, { failure, session }] of this.#editors) {
      if (failure) return { state: "failed", id, name: session.name, problem: failure };
    }
    return { state: [...this.#editors.values()].every((editor) => editor.isSaved) ? "saved" : "saving" };
  }
}
