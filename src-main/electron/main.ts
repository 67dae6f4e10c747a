import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { BrowserWindow, app, dialog } from "electron";
import { messageOf } from "#shared/rf/problem";
import { Station } from "../station/station";
import { homeFolder } from "../store/home";
import { phoneHandlers } from "../web/phone-handlers";
import { rendererFolder } from "../web/renderer-files";
import { bridge } from "./bridge";
import { Launches } from "./launches";
import { setMenus } from "./menu";
import { registerScheme, servePages } from "./pages";
import { Placement } from "./placement";
import { reloadAfterCrash } from "./recovery";
import { stayAwakeWhileSweeping } from "./stay-awake";
import { bringForward, createMainWindow, lockDown, showPage, showWhile } from "./window";

const WAITING = "Feedpoint is putting the analyzer back as it was, and opens again in a few seconds.";

keepBrowserDataApart();
const launches = new Launches();
if (launches.isFirst) main().catch((error: unknown) => giveUp("Feedpoint cannot start", error));
else app.quit();

async function main(): Promise<void> {
  registerScheme();
  // The process outlives its windows, until the analyzer is restored and everything is saved.
  app.on("window-all-closed", () => undefined);
  app.on("will-quit", (event) => event.preventDefault());

  let [station] = await Promise.all([Station.open(homeFolder()), app.whenReady()]);
  // Nobody may be there to answer a question, and the next signal would leave the analyzer paused.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, destroyWindows);
  lockDown();
  servePages();
  // A start during the closing is served by this process: `app.relaunch()` fails in an AppImage or a portable exe.
  while (await runAndClose(station)) station = await Station.open(homeFolder());
  app.exit();
}

/** Shows the window until it is closed, then closes the station. Gives true if Feedpoint was started again meanwhile. */
async function runAndClose(station: Station): Promise<boolean> {
  station.add(phoneHandlers(station, rendererFolder()));
  const placement = await Placement.load(homeFolder(), station.services.bench.notify);
  const window = createMainWindow(placement.bounds());
  const closed = new Promise<void>((resolve) => window.once("closed", resolve));
  launches.onLaunch = () => bringForward(window);
  bridge(window, station, launches);
  setMenus(window);
  reloadAfterCrash(window, station.services.bench.notify);
  stayAwakeWhileSweeping(station);
  void showPage(window, () => placement.follow(window))
    .then(() => station.resume())
    .catch((error: unknown) => giveUp("Feedpoint cannot start", error));
  await closed;

  // On macOS too: an application without a window must not go on holding the analyzer.
  destroyWindows();
  const closing = Promise.all([placement.saved(), station.close()]).catch((error: unknown) =>
    giveUp("Feedpoint could not save everything", error),
  );
  let isWantedAgain = false;
  launches.onLaunch = () => {
    if (!isWantedAgain) showWhile(WAITING, closing);
    isWantedAgain = true;
  };
  await closing;
  return isWantedAgain;
}

function destroyWindows(): void {
  for (const window of BrowserWindow.getAllWindows()) window.destroy();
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
