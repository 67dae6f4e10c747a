import { join } from "node:path";
import { type BrowserWindow, type Rectangle, screen } from "electron";
import { atom } from "nanostores";
import type { Warning } from "#shared/rf/problem";
import { persistAtoms } from "../store/persist-atoms";
import { WINDOW_FORMAT } from "../store/window-format";

const DEFAULT_SIZE = { width: 1280, height: 760 };

/** A drag sends events by the hundred, and maximizing resizes the window before it says so. */
const SETTLING_MS = 300;

/** The window's size and place, kept from one start to the next. */
export class Placement {
  /** Of the window when it is neither maximized nor full screen. */
  readonly #$bounds = atom<Rectangle | undefined>();
  readonly #$maximized = atom(false);
  /** Resolves when the last change is on the disk. */
  saved = (): Promise<void> => Promise.resolve();

  static async load(home: string, report: (problem: Warning) => void): Promise<Placement> {
    const placement = new Placement();
    const fields = { bounds: placement.#$bounds, maximized: placement.#$maximized };
    placement.saved = await persistAtoms(join(home, "window.json"), WINDOW_FORMAT, fields, report);
    return placement;
  }

  /** As it was left, but whole on a display that is there now. */
  bounds(): Rectangle {
    const last = this.#$bounds.get();
    const { workArea: area } = last ? screen.getDisplayMatching(last) : screen.getPrimaryDisplay();
    const width = Math.min((last ?? DEFAULT_SIZE).width, area.width);
    const height = Math.min((last ?? DEFAULT_SIZE).height, area.height);
    const within = (wanted: number | undefined, start: number, room: number): number =>
      Math.min(Math.max(wanted ?? start + Math.round(room / 2), start), start + room);
    return {
      x: within(last?.x, area.x, area.width - width),
      y: within(last?.y, area.y, area.height - height),
      width,
      height,
    };
  }

  /** Maximizes the window if it was, and notes each change from now on. */
  follow(window: BrowserWindow): void {
    if (this.#$maximized.get()) window.maximize();
    const note = (): void => {
      if (window.isDestroyed() || window.isMinimized() || window.isFullScreen()) return;
      this.#$maximized.set(window.isMaximized());
      if (!window.isMaximized()) this.#$bounds.set(window.getBounds());
    };
    const timer = setTimeout(note, SETTLING_MS);
    const noteSoon = (): void => void timer.refresh();
    window.on("resize", noteSoon).on("move", noteSoon).on("maximize", noteSoon).on("unmaximize", noteSoon);
    window.on("close", note);
  }
}
