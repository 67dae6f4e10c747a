import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app } from "electron";

/**
 * Every start of Feedpoint on one folder ends up in the first process, with the files that it was asked to open.
 * The files wait here until a page is ready for them.
 */
export class Launches {
  /** False if Feedpoint is running already, and has been handed this start's files. */
  // Without `additionalData`: on Linux, Electron 41 can misread it, and the second process then kills the first.
  readonly isFirst = app.requestSingleInstanceLock();
  /** Called for each later start. */
  onLaunch?: () => void;
  readonly #waiting = pathsIn(process.argv, process.cwd());
  #deliver?: (path: string) => void;

  constructor() {
    app.on("second-instance", (_event, argv, folder) => this.#launch(pathsIn(argv, folder)));
    // macOS starts no second process, but sends these events.
    app.on("activate", () => this.#launch([]));
    app.on("open-file", (event, path) => {
      event.preventDefault();
      this.#launch([path]);
    });
  }

  /** Without a function, files wait again. */
  deliverTo(deliver?: (path: string) => void): void {
    this.#deliver = deliver;
    if (deliver) this.#waiting.splice(0).forEach(deliver);
  }

  #launch(paths: readonly string[]): void {
    this.#waiting.push(...paths);
    this.deliverTo(this.#deliver);
    this.onLaunch?.();
  }
}

/** In a checkout, the first word after the program that is no switch is the application's folder. */
function pathsIn(argv: readonly string[], folder: string): string[] {
  return argv
    .filter((word, i) => i === 0 || /^[^-]/.test(word))
    .slice(process.defaultApp ? 2 : 1)
    .map((word) => pathOf(word, folder));
}

/** File managers on Linux hand over URLs. */
function pathOf(word: string, folder: string): string {
  try {
    return fileURLToPath(word);
  } catch {
    return resolve(folder, word);
  }
}
