import { type BrowserWindow, Menu, type MenuItemConstructorOptions } from "electron";
import type { MenuCommand } from "#shared/api/desktop";
import { IPC } from "./ipc-names";

export function menuFor(window: BrowserWindow): Menu {
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => window.webContents.send(IPC.command, command),
  });
  const isMac = process.platform === "darwin";
  return Menu.buildFromTemplate([
    ...(isMac ? [{ role: "appMenu" } as const] : []),
    {
      label: "&File",
      submenu: [
        item("Open…", "open", "CmdOrCtrl+O"),
        item("Export This Sweep…", "export", "CmdOrCtrl+E"),
        item("Show on Phone…", "phone"),
        item("Settings…", "settings", "CmdOrCtrl+,"),
        { type: "separator" },
        { role: isMac ? "close" : "quit" },
      ],
    },
    { role: "editMenu" },
    {
      label: "&View",
      submenu: [{ role: "zoomIn" }, { role: "zoomOut" }, { role: "resetZoom" }, { role: "togglefullscreen" }],
    },
    ...(isMac ? [{ role: "windowMenu" } as const] : []),
    { role: "help", submenu: [item("Keyboard Shortcuts", "shortcuts", "F1"), { role: "about" }] },
  ]);
}
