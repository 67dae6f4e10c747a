import { join } from "node:path";
import { BrowserWindow, type Rectangle, type WebPreferences, app, session } from "electron";
import { APP_URL, MANUAL_URL, withPage } from "./pages";

/** Not `app.enableSandbox()`: that undoes half of the `--no-sandbox` which an AppImage may need, and pages then crash. */
export const SECURE: WebPreferences = { contextIsolation: true, nodeIntegration: false, sandbox: true };

/** Windows and macOS take the icon from the program; on Linux each window brings its own. */
export const iconPath = (): string => join(import.meta.dirname, "icon.png");

const icon = (): { icon?: string } => (process.platform === "linux" ? { icon: iconPath() } : {});

/** No page may leave or open another, and the only permission is that of the main page to write to the clipboard. */
export function lockDown(): void {
  const isAllowed = (permission: string, url?: string): boolean =>
    permission === "clipboard-sanitized-write" && url === APP_URL;
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant, { requestingUrl }) =>
    grant(isAllowed(permission, requestingUrl)),
  );
  session.defaultSession.setPermissionCheckHandler((_contents, permission, _origin, { requestingUrl }) =>
    isAllowed(permission, requestingUrl),
  );
  app.on("web-contents-created", (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
    contents.on("will-navigate", (event) => event.preventDefault());
    contents.on("will-attach-webview", (event) => event.preventDefault());
  });
}

export function createMainWindow(bounds: Rectangle): BrowserWindow {
  return new BrowserWindow({
    ...bounds,
    ...icon(),
    minWidth: 640,
    minHeight: 480,
    show: false,
    autoHideMenuBar: true,
    webPreferences: {
      ...SECURE,
      preload: join(import.meta.dirname, "preload.cjs"),
      // The spelling checker would download its dictionaries.
      spellcheck: false,
    },
  });
}

/** Not on "ready-to-show": under Wayland a hidden window may never be painted, and so would never be shown. */
export async function showPage(window: BrowserWindow, beforeShowing: () => void): Promise<void> {
  // A load also fails when the window is closed, or when the page's process dies and is then started again.
  await window.loadURL(APP_URL).catch(() => undefined);
  if (window.isDestroyed()) return;
  beforeShowing();
  window.show();
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

let manual: BrowserWindow | undefined;

export function showManual(): void {
  if (manual && !manual.isDestroyed()) return bringForward(manual);
  manual = new BrowserWindow({ ...icon(), width: 1000, height: 700, webPreferences: { ...SECURE, spellcheck: false } });
  manual.removeMenu();
  // It may be closed before it has loaded.
  manual.loadURL(MANUAL_URL).catch(() => undefined);
}

/** A small window with a line of our own text, for as long as `work` takes. */
export function showWhile(text: string, work: Promise<unknown>): void {
  const window = new BrowserWindow({ ...icon(), width: 420, height: 120, resizable: false, webPreferences: SECURE });
  window.removeMenu();
  const html = `<title>One moment</title><body style="font: 15px system-ui; margin: 24px">${text}`;
  // The work may end, and the window with it, before the page has loaded.
  withPage(html, (url) => window.loadURL(url)).catch(() => undefined);
  void work.finally(() => window.destroy());
}
