import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Menu, app, dialog } from "electron";
import { messageOf } from "#shared/problem";
import { rendererFolder } from "../renderer-files";
import { Station } from "../station/station";
import { homeFolder } from "../store/home";
import { phoneDesk } from "../web/phone-desk";
import { bridge } from "./bridge";
import { menuFor } from "./menu";
import { registerScheme, servePages } from "./pages";
import { stayAwakeWhileSweeping } from "./stay-awake";
import { SystemFiles } from "./system-files";
import { createMainWindow, lockDown, showPage } from "./window";

keepBrowserDataApart();
if (app.requestSingleInstanceLock()) start().catch((error: unknown) => giveUp("Feedpoint cannot start", error));
else app.quit();

async function start(): Promise<void> {
  // These must be in place before Electron is ready.
  const systemFiles = new SystemFiles();
  registerScheme();

  const [station] = await Promise.all([Station.open(homeFolder()), app.whenReady()]);
  station.add(phoneDesk(station, rendererFolder()));
  // On macOS too: an application without a window must not go on holding the analyzer.
  app.on("window-all-closed", () => app.quit());
  app.on("will-quit", (event) => {
    event.preventDefault();
    station.close().then(
      () => app.exit(),
      (error: unknown) => giveUp("Feedpoint could not save everything", error),
    );
  });

  lockDown();
  servePages();
  const window = createMainWindow();
  bridge(window, station, systemFiles);
  Menu.setApplicationMenu(menuFor(window));
  stayAwakeWhileSweeping(station);
  await showPage(window);
  await station.resume();
}

/** On macOS, Chromium's caches would otherwise land among the sessions. */
function keepBrowserDataApart(): void {
  const folder = join(homeFolder(), "browser");
  try {
    mkdirSync(folder, { recursive: true });
    app.setPath("userData", folder);
  } catch {
    // The station tells the user when its folder cannot be written.
  }
}

function giveUp(title: string, error: unknown): void {
  dialog.showErrorBox(title, messageOf(error));
  app.exit(1);
}
