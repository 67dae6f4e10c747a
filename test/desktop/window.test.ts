import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, fixture } from "#test/support/folders";
import { button, field } from "#test/support/window";
import { SLOW, closeWindow, hasDesktop, launch, newUser, screen } from "./desktop";
import { SCREEN, until } from "./screen";

/** As the X server has it. */
async function geometry() {
  const lines = await screen.xdotool("getwindowgeometry", "--shell", await screen.focus("Feedpoint"));
  const [x, y, width, height] = ["X", "Y", "WIDTH", "HEIGHT"].map((name) => Number(lines.match(`\n${name}=(.*)`)[1]));
  return { x, y, width, height };
}

const chooseInMenu = (app, ...labels) =>
  app.evaluate(({ Menu }, [menu, item]) => {
    const named = ({ items }, name) => items.find(({ label }) => label.replace("&", "") === name);
    named(named(Menu.getApplicationMenu(), menu).submenu, item).click();
  }, labels);

function userWithPlacement(change = {}) {
  const user = newUser();
  mkdirSync(user.home);
  const sample = JSON.parse(readFileSync(fixture("stored", "window-1.json"), "utf8"));
  writeFileSync(join(user.home, "window.json"), JSON.stringify({ ...sample, ...change }));
  return user;
}

describe.runIf(hasDesktop)("the desktop window", SLOW, () => {
  test("comes back at its size and place, maximized too", async () => {
    let desktop = await launch();
    const bounds = () => desktop.onWindow((window) => window.getBounds());
    async function restart() {
      await closeWindow();
      await desktop.exited;
      desktop = await launch(desktop.user);
    }
    const id = await screen.focus("Feedpoint");
    await screen.xdotool("windowsize", id, 900, 620, "windowmove", id, 210, 130);
    await expect.poll(async () => (await bounds()).width < 1000 && (await bounds()).x > 200).toBe(true);
    const left = await geometry();
    expect(left).toMatchObject({ width: 900, height: 620 });
    await restart();
    await expect.poll(geometry).toEqual(left);

    await desktop.onWindow((window) => window.maximize());
    await expect.poll(() => desktop.onWindow((window) => window.isMaximized())).toBe(true);
    await restart();
    await expect.poll(async () => (await geometry()).width).toBe(SCREEN.width);
    await desktop.onWindow((window) => window.unmaximize());
    await expect.poll(geometry).toEqual(left);
  });

  test("takes its place from a file of version 1", async () => {
    await launch(userWithPlacement());
    await expect.poll(geometry).toMatchObject({ width: 1100, height: 700 });
  });

  test("left on a larger display that is gone, comes back on this one", async () => {
    const { onWindow } = await launch(userWithPlacement({ bounds: { x: 3000, y: -900, width: 2500, height: 600 } }));
    const { x, y, width, height } = await onWindow((window) => window.getBounds());
    expect(Math.min(x, y, SCREEN.width - x - width, SCREEN.height - y - height)).toBeGreaterThanOrEqual(-1);
  });

  test("zooms with each plus and minus key", async () => {
    const { page, onWindow } = await launch();
    await button(page, "Try the demo").waitFor();
    const keys = { "ctrl+equal": 0.5, "ctrl+plus": 1, "ctrl+KP_Add": 1.5, "ctrl+minus": 1, "ctrl+KP_Subtract": 0.5 };
    for (const [key, level] of Object.entries({ ...keys, "ctrl+0": 0 })) {
      await screen.press("Feedpoint", key);
      await expect.poll(() => onWindow((window) => window.webContents.zoomLevel), { message: key }).toBe(level);
    }
  });

  test("About gives the version", async () => {
    const { app } = await launch();
    // GTK's panel cannot be read, so this notes what it is given.
    await app.evaluate(({ app: real }) => {
      const set = real.setAboutPanelOptions.bind(real);
      real.setAboutPanelOptions = (options) => set((globalThis.about = options));
    });
    await chooseInMenu(app, "Help", "About Feedpoint");
    await screen.answer("About Feedpoint", "Escape");
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    expect(await app.evaluate(() => globalThis.about.applicationVersion)).toBe(version);
  });

  test("Help opens the manual, whose links and pictures work without a network, and which closes with Feedpoint", async () => {
    const { app, exited } = await launch();
    const [manual] = await Promise.all([app.waitForEvent("window"), chooseInMenu(app, "Help", "Manual")]);
    await manual.waitForURL("feedpoint://manual/");
    await manual.getByRole("navigation").getByRole("link", { name: "Calibration", exact: true }).click();
    await expect.poll(() => manual.locator("section:target h1").textContent()).toBe("Calibration");
    await screen.screenshot("manual");
    const broken = await manual.evaluate(() => [
      ...[...document.links].map(({ hash }) => hash).filter((hash) => !document.getElementById(hash.slice(1))),
      ...[...document.images].filter(({ naturalWidth }) => naturalWidth === 0).map(({ alt }) => alt),
    ]);
    expect(broken).toEqual([]);
    await chooseInMenu(app, "Help", "Manual");
    expect(await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(2);
    await closeWindow();
    expect(await exited).toBe(0);
  });

  test("a text field has a right-click menu that cuts and pastes", async () => {
    const { app, page } = await launch();
    await app.evaluate(({ Menu }) => {
      const popup = Reflect.get(Menu.prototype, "popup");
      Menu.prototype.popup = function (options) {
        this.once("menu-will-show", () => (globalThis.shown = this));
        return popup.call(this, options);
      };
    });
    const port = field(page, "Another port");
    async function pick(label) {
      await app.evaluate(() => (globalThis.shown = undefined));
      await port.click({ button: "right", position: { x: 15, y: 10 } });
      const items = await until("the menu", () =>
        app.evaluate(() => globalThis.shown?.items.filter((item) => item.label && item.enabled).map((i) => i.label)),
      );
      await screen.screenshot(`context-menu-${label}`);
      await screen.xdotool("key", ...Array(items.indexOf(label) + 1).fill("Down"), "Return");
      return items;
    }
    await port.fill("COM17");
    await port.selectText();
    await pick("Cut");
    await expect.poll(() => port.inputValue()).toBe("");
    expect(String(await screen.clipboard("UTF8_STRING"))).toBe("COM17");
    expect(await pick("Paste")).not.toContain("Cut");
    await expect.poll(() => port.inputValue()).toBe("COM17");
  });

  test("keeps to Electron's security checklist", async () => {
    const { app, page, onWindow } = await launch();
    await button(page, "Try the demo").waitFor();
    expect(await onWindow((window) => window.webContents.getLastWebPreferences())).toMatchObject({
      contextIsolation: true,
      nodeIntegration: false,
      sandbox: true,
    });
    expect(await page.evaluate(() => [typeof require, typeof process, open("feedpoint://app/")])).toEqual([
      "undefined",
      "undefined",
      null,
    ]);
    expect(await page.evaluate(() => Notification.requestPermission())).toBe("denied");
    await expect(page.evaluate(() => navigator.clipboard.readText())).rejects.toThrow(/permission denied/i);

    const serve = (path) =>
      app.evaluate(async ({ net }, url) => {
        const { status, headers } = await net.fetch(url);
        return { status, policy: headers.get("Content-Security-Policy") };
      }, `feedpoint://app/${path}`);
    expect((await serve("")).policy).toContain("default-src 'self'");
    expect((await serve("assets/..%2f..%2felectron/main.cjs")).status).toBe(404);

    const wasStopped = await onWindow(
      ({ webContents }) =>
        new Promise((resolve) => {
          webContents.once("will-navigate", (event) => resolve(event.defaultPrevented));
          void webContents.executeJavaScript("location.href = 'feedpoint://app/other'");
        }),
    );
    expect(wasStopped).toBe(true);
    // Or the next load would take the end of this one for its own failure.
    await expect.poll(() => onWindow(({ webContents }) => webContents.isLoading())).toBe(false);

    // Another page in the same window has the preload too, and is not answered: a dialog would never return.
    await onWindow((window) => window.loadURL("data:text/html,other"));
    expect(await page.evaluate(() => feedpointDesktop.chooseFiles(false))).toEqual([]);
  });
});
