import { contextBridge, ipcRenderer } from "electron";
import type { Desktop } from "#shared/api/desktop";
import { IPC } from "./ipc-names";

/** The page gets the value alone: the event would hand it `ipcRenderer`. */
function listen<T>(name: string, listener: (value: T) => void): void {
  ipcRenderer.removeAllListeners(name).on(name, (_event, value: T) => listener(value));
}

contextBridge.exposeInMainWorld("feedpointDesktop", {
  connect(onMessage) {
    listen(IPC.message, onMessage);
    ipcRenderer.send(IPC.join);
    return (bytes) => ipcRenderer.send(IPC.message, bytes);
  },
  chooseFiles: (multiple) => ipcRenderer.invoke(IPC.chooseFiles, multiple),
  saveFile: (file) => ipcRenderer.invoke(IPC.saveFile, file),
  savePdf: (name, html) => ipcRenderer.invoke(IPC.savePdf, { name, html }),
  onCommand: (listener) => listen(IPC.command, listener),
  onFile(listener) {
    listen(IPC.file, listener);
    ipcRenderer.send(IPC.wantFiles);
  },
  backUpState: (name, value) => ipcRenderer.send(IPC.backUpState, [name, value]),
  // Not asynchronous, so that the page never shows or backs up its defaults first.
  restoredState: () => ipcRenderer.sendSync(IPC.restoredState) as Map<string, unknown>,
  setUnsaved: (work) => ipcRenderer.send(IPC.unsaved, work),
} satisfies Desktop);
