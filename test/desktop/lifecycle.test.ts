import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { button, figure } from "#test/support/window";
import {
  SLOW,
  analyzerOnPty,
  closeWindow,
  connect,
  hasDesktop,
  launch,
  launchAgain,
  screen,
  sweepFile,
} from "./desktop";

const expectSwr = (page, swr) => expect.poll(() => figure(page, "SWR at target")).toBe(swr);

describe.runIf(hasDesktop)("the desktop application's life", SLOW, () => {
  test("it keeps the display awake while it sweeps, and quits only when all is restored and saved", async () => {
    const analyzer = await analyzerOnPty();
    const { app, page, exited, home } = await launch();
    // Electron numbers its blockers from 0.
    const isAwake = () =>
      app.evaluate(({ powerSaveBlocker }) => [0, 1, 2].some((id) => powerSaveBlocker.isStarted(id)));
    await connect(page, analyzer);
    await expectSwr(page, "3.00");
    expect(await isAwake()).toBe(true);
    await screen.screenshot("sweeping");
    await button(page, "Hold").click();
    await expect.poll(isAwake).toBe(false);

    await button(page, "20 m").click();
    await button(page, "Run").click();
    await button(page, "Hold").waitFor();
    expect(analyzer.simulator.state).not.toEqual(analyzer.found);
    await closeWindow();
    expect(await exited).toBe(0);
    expect(analyzer.simulator.state).toEqual(analyzer.found);
    expect(JSON.parse(readFileSync(join(home, "settings.json"), "utf8")).job.targetHz).toBe(14.175e6);
  });

  test.each(["SIGKILL", "SIGSEGV"])("after %s the page comes back, connected and sweeping", async (signal) => {
    const analyzer = await analyzerOnPty();
    const desktop = await launch();
    await connect(desktop.page, analyzer);
    await expectSwr(desktop.page, "3.00");

    const page = await desktop.pageAfter(await desktop.killRenderer(signal));
    await page.getByText(/The window stopped .* and was opened again/).waitFor();
    analyzer.load.re = 0.2;
    await expectSwr(page, "1.50");
    await closeWindow();
    expect(await desktop.exited).toBe(0);
    expect(analyzer.simulator.state).toEqual(analyzer.found);
  });

  test("a page that keeps dying is not loaded for ever, and the user can try again or quit", async () => {
    const { app, killRenderer, pageAfter, onWindow, exited } = await launch();
    // The failures count as one minute's, however slow the machine is.
    await app.evaluate(() => void (performance.now = () => 0));
    const killThrice = async () => {
      for (let i = 0; i < 2; i++) await pageAfter(await killRenderer());
      const pid = await killRenderer();
      await screen.focus("The window keeps stopping");
      expect(await onWindow((window) => window.webContents.isCrashed())).toBe(true);
      return pid;
    };
    const pid = await killThrice();
    await screen.answer("The window keeps stopping", "alt+t");
    await button(await pageAfter(pid), "Try the demo").waitFor();
    await killThrice();
    await screen.answer("The window keeps stopping", "alt+q");
    expect(await exited).toBe(0);
  });

  test("started again while it waits for a silent analyzer, it opens with the file that was asked for", async () => {
    const analyzer = await analyzerOnPty();
    const { app, page, user, child, documents, exited } = await launch();
    await connect(page, analyzer);
    await expectSwr(page, "3.00");
    // The silence lasts only seconds, which a slow machine would miss. So the disk holds back a setting as well.
    await app.evaluate(() => {
      const files = process.getBuiltinModule("node:fs/promises");
      const { rename } = files;
      const released = new Promise((resolve) => (globalThis.releaseDisk = resolve));
      files.rename = (...paths) => released.then(() => rename(...paths));
    });
    await button(page, "20 m").click();
    analyzer.wire.unpipe();
    await Promise.all([page.waitForEvent("close"), closeWindow()]);

    sweepFile(documents, "again.s1p");
    expect(await launchAgain(user, ["again.s1p"])).toBe(0);
    await screen.focus("One moment");
    await screen.screenshot("waiting");
    await app.evaluate(() => globalThis.releaseDisk());
    await screen.focus("Feedpoint");
    await expect.poll(() => app.windows().map((other) => other.url())).toEqual(["feedpoint://app/"]);
    await app.windows()[0].getByText("again.s1p").first().waitFor();
    await expectSwr(app.windows()[0], "2.00");
    expect(child.exitCode).toBe(null);
    await screen.press("Feedpoint", "ctrl+q");
    expect(await exited).toBe(0);
  });
});
