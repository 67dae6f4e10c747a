import { join } from "node:path";
import { BrowserWindow, type WebPreferences, app, session } from "electron";
import { APP_URL } from "./pages";

/** Not `app.enableSandbox()`: that undoes half of the `--no-sandbox` which an AppImage may need, and pages then crash. */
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

export function createMainWindow(): BrowserWindow {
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
  // The station holds all state, so a page that has crashed is only loaded again.
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "crashed" || reason === "oom") window.webContents.reload();
  });
  app.on("second-instance", () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  return window;
}

/** Not on "ready-to-show": under Wayland a hidden window may never be painted, and so would never be shown. */
export async function showPage(window: BrowserWindow): Promise<void> {
  try {
    await window.loadURL(APP_URL);
    window.show();
  } catch (error) {
    // Quitting while the page loads is no failure.
    if (!window.isDestroyed()) throw error;
  }
}
