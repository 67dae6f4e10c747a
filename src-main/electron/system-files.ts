import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app } from "electron";

/** The files that the system asks Feedpoint to open, held until the window is ready for them. */
export class SystemFiles {
  readonly #waiting: string[] = [];
  #deliver?: (path: string) => Promise<void>;

  constructor() {
    // macOS sends an event; Windows and Linux start the program with the file's name.
    app.on("open-file", (event, path) => {
      event.preventDefault();
      this.#add([path]);
    });
    app.on("second-instance", (_event, words, folder) => this.#add(filesAmong(words, folder)));
    this.#add(filesAmong(process.argv, process.cwd()));
  }

  deliverTo(deliver: (path: string) => Promise<void>): void {
    this.#deliver = deliver;
    this.#add(this.#waiting.splice(0));
  }

  #add(paths: readonly string[]): void {
    for (const path of paths) {
      if (this.#deliver) void this.#deliver(path);
      else this.#waiting.push(path);
    }
  }
}

/** Chromium adds switches of its own, and in development the application's folder is among the words. */
function filesAmong(words: readonly string[], folder: string): string[] {
  return words
    .slice(1)
    .filter((word) => !word.startsWith("-"))
    .map((word) => (word.startsWith("file://") ? fileURLToPath(word) : resolve(folder, word)))
    .filter((path) => existsSync(path) && statSync(path).isFile());
}
