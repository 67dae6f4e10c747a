import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from "electron";
import { z } from "zod";
import { fromWire, toWire } from "#shared/api/channel";
import { fileSchema } from "#shared/api/method";
import { messageOf, warningOf } from "#shared/rf/problem";
import type { Station } from "../station/station";
import { Viewer } from "../station/viewer";
import { FileDialogs, readWhole } from "./file-dialogs";
import { IPC } from "./ipc-names";
import type { Launches } from "./launches";
import { APP_URL } from "./pages";
import { confirmClosing } from "./recovery";

const pageSchema = z.object({ name: z.string(), html: z.string() });

/** Answers the preload of the main window, and nobody else. */
export function bridge(window: BrowserWindow, station: Station, launches: Launches): void {
  const { bench } = station.services;
  const dialogs = new FileDialogs(window, bench.$lastFolder);
  const report = (error: unknown): void => bench.notify(warningOf(error));
  const { ipc } = window.webContents;
  const isOurs = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean => senderFrame?.url === APP_URL;
  const send = (name: string, value: unknown): void => {
    if (!window.isDestroyed()) window.webContents.send(name, value);
  };
  const on = (name: string, listener: (value: unknown) => void): void => {
    ipc.on(name, (event, value) => isOurs(event) && listener(value));
  };
  /** A failure becomes a notice: Electron would wrap a thrown message in words of its own. */
  const handle = <T>(name: string, failed: T, work: (value: unknown) => Promise<T>): void =>
    ipc.handle(name, async (event, value) => {
      try {
        return isOurs(event) ? await work(value) : failed;
      } catch (error) {
        report(error);
        return failed;
      }
    });

  /** In the order given, so that the last is on show. Each file that cannot be read gets a notice of its own. */
  let opening = Promise.resolve();
  let failures = 0;
  function openInTurn(path: string): void {
    opening = opening
      .then(async () => send(IPC.file, await readWhole(path)))
      .catch((error: unknown) => bench.notify({ code: `cannot-open-${++failures}`, message: messageOf(error) }));
  }

  let viewer: Viewer | undefined;
  on(IPC.join, () => {
    viewer?.close();
    viewer = new Viewer(station, { remote: false }, (message) => send(IPC.message, toWire(message)));
  });
  on(IPC.message, (bytes) => viewer?.receive(fromWire(bytes)));
  on(IPC.wantFiles, () => launches.deliverTo(openInTurn));
  handle(IPC.chooseFiles, [], (multiple) => dialogs.choose(multiple === true));
  handle(IPC.saveFile, false, (file) => dialogs.save(fileSchema.parse(file)));
  handle(IPC.savePdf, false, (page) => dialogs.savePdf(pageSchema.parse(page)));

  const backup = new Map<string, unknown>();
  on(IPC.backUpState, (entry) => backup.set(...z.tuple([z.string(), z.unknown()]).parse(entry)));
  ipc.on(IPC.restoredState, (event) => (event.returnValue = isOurs(event) ? backup : new Map()));
  let unsaved: readonly string[] = [];
  on(IPC.unsaved, (work) => (unsaved = z.array(z.string()).parse(work)));
  confirmClosing(window, () => unsaved);

  function onPageGone(): void {
    viewer?.close();
    launches.deliverTo(undefined);
  }
  window.webContents.on("render-process-gone", onPageGone);
  window.on("closed", onPageGone);
}
