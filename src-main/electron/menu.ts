import { type BrowserWindow, type ContextMenuParams, Menu, type MenuItemConstructorOptions, app } from "electron";
import type { MenuCommand } from "#shared/api/desktop";
import { IPC } from "./ipc-names";
import { iconPath, showManual } from "./window";

/** The menu bar and the right-click menu. */
export function setMenus(window: BrowserWindow): void {
  Menu.setApplicationMenu(menuBar(window));
  window.webContents.on("context-menu", (_event, at) => contextMenu(at)?.popup({ window, x: at.x, y: at.y }));
}

function contextMenu({ isEditable, selectionText, editFlags: can }: ContextMenuParams): Menu | undefined {
  if (!isEditable) return selectionText ? Menu.buildFromTemplate([{ role: "copy" }]) : undefined;
  return Menu.buildFromTemplate([
    { role: "undo", enabled: can.canUndo },
    { role: "redo", enabled: can.canRedo },
    { type: "separator" },
    { role: "cut", enabled: can.canCut },
    { role: "copy", enabled: can.canCopy },
    { role: "paste", enabled: can.canPaste },
    { type: "separator" },
    { role: "selectAll", enabled: can.canSelectAll },
  ]);
}

function menuBar(window: BrowserWindow): Menu {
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
      submenu: [
        { role: "zoomIn" },
        { role: "zoomOut" },
        { role: "resetZoom" },
        { role: "togglefullscreen" },
        // The roles' own keys leave out the plus key without Shift, and the number pad.
        { role: "zoomIn", accelerator: "CmdOrCtrl+=", visible: false },
        { role: "zoomIn", accelerator: "CmdOrCtrl+numadd", visible: false },
        { role: "zoomOut", accelerator: "CmdOrCtrl+numsub", visible: false },
        { role: "resetZoom", accelerator: "CmdOrCtrl+num0", visible: false },
      ],
    },
    ...(isMac ? [{ role: "windowMenu" } as const] : []),
    {
      role: "help",
      label: "&Help",
      submenu: [
        { label: "&Manual", click: showManual },
        item("Keyboard Shortcuts", "shortcuts", "F1"),
        { label: "&About Feedpoint", click: showAbout },
      ],
    },
  ]);
}

function showAbout(): void {
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: `© the Feedpoint contributors, MIT licence\nElectron ${process.versions.electron}`,
    iconPath: iconPath(),
  });
  app.showAboutPanel();
}
