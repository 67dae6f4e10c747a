import { type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, ipcMain } from "electron";
import { z } from "zod";
import { fileSchema } from "#shared/api/method";
import { fromWire, toWire } from "#shared/api/wire";
import { warningOf } from "#shared/problem";
import type { Station } from "../station/station";
import { Viewer } from "../station/viewer";
import { FileDialogs, readWhole } from "./file-dialogs";
import { IPC } from "./ipc-names";
import { APP_URL } from "./pages";
import type { SystemFiles } from "./system-files";

const pageSchema = z.object({ name: z.string(), html: z.string() });

/** Answers the preload of the main window, and nobody else. */
export function bridge(window: BrowserWindow, station: Station, systemFiles: SystemFiles): void {
  const { bench } = station.parts;
  const dialogs = new FileDialogs(window, bench.$lastFolder);
  const report = (error: unknown): void => bench.notify(warningOf(error));
  const isOurs = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    !window.isDestroyed() && sender === window.webContents && senderFrame?.url === APP_URL;
  const send = (name: string, value: unknown): void => {
    if (!window.isDestroyed()) window.webContents.send(name, value);
  };
  const on = (name: string, listener: (value: unknown) => void): void => {
    ipcMain.on(name, (event, value) => isOurs(event) && listener(value));
  };
  /** A failure becomes a notice: Electron would wrap a thrown message in words of its own. */
  const handle = <T>(name: string, failed: T, work: (value: unknown) => Promise<T>): void =>
    ipcMain.handle(name, async (event, value) => {
      try {
        return isOurs(event) ? await work(value) : failed;
      } catch (error) {
        report(error);
        return failed;
      }
    });

  let viewer: Viewer | undefined;
  on(IPC.join, () => {
    viewer?.close();
    viewer = new Viewer(station, { remote: false }, (message) => send(IPC.message, toWire(message)));
  });
  on(IPC.message, (bytes) => viewer?.receive(fromWire(bytes)));
  on(IPC.wantFiles, () =>
    systemFiles.deliverTo((path) => readWhole(path).then((file) => send(IPC.file, file), report)),
  );
  handle(IPC.chooseFiles, [], (multiple) => dialogs.choose(multiple === true));
  handle(IPC.saveFile, false, (file) => dialogs.save(fileSchema.parse(file)));
  handle(IPC.savePdf, false, (page) => dialogs.savePdf(pageSchema.parse(page)));
  window.on("closed", () => viewer?.close());
}
