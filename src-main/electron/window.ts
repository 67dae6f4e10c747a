import { join } from "node:path";
import { BrowserWindow, type WebPreferences, app, session } from "electron";
import { APP_URL } from "./pages";

export const SECURE: WebPreferences = { contextIsolation: true, nodeIntegration: false, sandbox: true };

/** No page may leave, open another, or be granted anything. */
export function lockDown(): void {
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  app.on("web-contents-created", (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
    contents.on("will-navigate", (event) => event.preventDefault());
    contents.on("will-attach-webview", (event) => event.preventDefault());
  });
}

export function openMainWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 760,
    minWidth: 640,
    minHeight: 480,
    show: false,
    autoHideMenuBar: true,
    webPreferences: {
      ...SECURE,
      preload: join(import.meta.dirname, "preload.cjs"),
      // The tone must follow the SWR behind other windows too.
      backgroundThrottling: false,
      // The spelling checker would download its dictionaries.
      spellcheck: false,
    },
  });
  window.once("ready-to-show", () => window.show());
  // The station holds all state, so a page that has crashed is only loaded again.
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "crashed" || reason === "oom") window.webContents.reload();
  });
  app.on("second-instance", () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  void window.loadURL(APP_URL);
  return window;
}
