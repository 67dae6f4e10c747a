import type { UserFile } from "./method";

/** What the application menu can ask of the window. */
export type MenuCommand = "open" | "export" | "settings" | "shortcuts" | "phone";

/** All that the preload gives the page, as `window.feedpointDesktop`. */
export interface Desktop {
  /** Joins the station, and gives the function that sends to it. */
  connect(onMessage: (bytes: Uint8Array) => void): (bytes: Uint8Array) => void;
  chooseFiles(multiple: boolean): Promise<UserFile[]>;
  /** Each gives false if the user cancelled, or the file could not be written and the user has been told. */
  saveFile(file: UserFile): Promise<boolean>;
  savePdf(name: string, html: string): Promise<boolean>;
  onCommand(listener: (command: MenuCommand) => void): void;
  /** Files that the system asks Feedpoint to open. */
  onFile(listener: (file: UserFile) => void): void;
  /** Holds a copy of a value, for the page that follows a crash of this one. */
  backUpState(name: string, value: unknown): void;
  restoredState(): ReadonlyMap<string, unknown>;
  /** Names the work that closing the window would drop, so that the user is asked first. */
  setUnsaved(work: readonly string[]): void;
}
