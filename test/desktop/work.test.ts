import { copyFileSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fixture } from "#test/support/folders";
import { button, card, field, figure } from "#test/support/window";
import {
  SLOW,
  analyzerOnPty,
  closeWindow,
  connect,
  hasDesktop,
  launch,
  launchAgain,
  measureStandard,
  newUser,
  screen,
  startCalibration,
  sweepFile,
} from "./desktop";

const QUESTION = "Quit without saving\\?";

/** The page's messages keep their order, so all that it has sent has arrived once this is answered. */
const settle = (page) => page.evaluate(() => void feedpointDesktop.restoredState());

async function halfCalibrated() {
  const analyzer = await analyzerOnPty();
  const desktop = await launch();
  await connect(desktop.page, analyzer);
  await expect.poll(() => figure(desktop.page, "SWR at target")).toBe("3.00");
  await startCalibration(desktop.page);
  for (const standard of ["short", "open"]) await measureStandard(desktop.page, analyzer, standard);
  await settle(desktop.page);
  return { ...desktop, analyzer };
}

async function sweepCableEnd(page, nextStep) {
  await button(page, "Connect it in the demo").click();
  await button(page, "Connect it in the demo").waitFor({ state: "detached" });
  await button(page, "Sweep").click();
  await page.getByText(nextStep).waitFor();
  await settle(page);
}

async function halfMeasuredCable() {
  const desktop = await launch();
  const { page } = desktop;
  await button(page, "Try the demo").click();
  await page.getByText("SWR at target").waitFor();
  await button(page, "Feedline").click();
  await button(page, "Measure my cable").click();
  await field(page, "Velocity factor").fill("0.66");
  await button(page, "Start").click();
  await sweepCableEnd(page, "Short the far end");
  return desktop;
}

describe.runIf(hasDesktop)("work on the desktop", SLOW, () => {
  test("a calibration outlasts a killed page and a click on Close, and once saved holds nobody up", async () => {
    const { analyzer, killRenderer, pageAfter, exited } = await halfCalibrated();
    const page = await pageAfter(await killRenderer());
    await button(page, "Measure the load").waitFor();
    await settle(page);
    await closeWindow();
    await screen.answer(QUESTION, "Escape");

    await measureStandard(page, analyzer, "load");
    await button(page, "Save unchecked").click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    analyzer.load.re = 0.2;
    await expect.poll(() => figure(page, "SWR at target")).toBe("1.50");
    await closeWindow();
    expect(await exited).toBe(0);
  });

  test("Quit asks too, and quitting anyway restores the analyzer", async () => {
    const { analyzer, exited } = await halfCalibrated();
    await screen.press("Feedpoint", "ctrl+q");
    await screen.answer(QUESTION, "alt+q");
    expect(await exited).toBe(0);
    expect(analyzer.simulator.state).toEqual(analyzer.found);
  });

  test("the system's signal to end asks nobody, and restores the analyzer", async () => {
    const { analyzer, child, exited } = await halfCalibrated();
    child.kill("SIGTERM");
    expect(await exited).toBe(0);
    expect(analyzer.simulator.state).toEqual(analyzer.found);
  });

  test("a cable measurement outlasts a killed page and a click on Close, and once saved holds nobody up", async () => {
    const { killRenderer, pageAfter, exited, home } = await halfMeasuredCable();
    await closeWindow();
    await screen.answer(QUESTION, "alt+b");
    const page = await pageAfter(await killRenderer());
    await sweepCableEnd(page, "Method: open and short");
    await closeWindow();
    await screen.answer(QUESTION, "Escape");

    await button(page, "Save and subtract").click();
    await page.getByText("Saved “Demo cable”").waitFor();
    await settle(page);
    await closeWindow();
    expect(await exited).toBe(0);
    expect(readdirSync(join(home, "cables"))).toHaveLength(1);
  });

  test("what was typed into a calculator outlasts a killed page", async () => {
    const { page: before, killRenderer, pageAfter } = await launch();
    await button(before, "Tools").click();
    await button(before, /Skin depth/).click();
    await field(before, "Frequency").fill("3.573 MHz");
    await settle(before);
    const page = await pageAfter(await killRenderer());
    await page.getByRole("heading", { name: /Skin depth/ }).waitFor();
    expect(await field(page, "Frequency").inputValue()).toBe("3.573 MHz");
  });

  test("a second double click on a session file opens the same session, which says where its edits go", async () => {
    const user = newUser();
    const path = join(user.documents, "Anne <b>.feedpoint");
    copyFileSync(fixture("stored", "session-1.feedpoint"), path);
    const { page } = await launch(user, [path]);
    const note = page.getByText("Opened from Anne <b>.feedpoint. Edits are saved in your library, not in that file");
    await field(page, "Session name").fill("Mine now");
    await note.waitFor();
    await button(page, "New").click();
    await note.waitFor({ state: "detached" });

    await launchAgain(user, [path]);
    await note.waitFor();
    await screen.screenshot("opened-session");
    expect(await field(page, "Session name").inputValue()).toBe("Mine now");
    expect(readdirSync(join(user.home, "sessions")).filter((name) => name.endsWith(".feedpoint"))).toHaveLength(2);
    expect(readFileSync(path)).toEqual(readFileSync(fixture("stored", "session-1.feedpoint")));
  });

  test("a chart is copied as a picture and as a table, and any other table by its button", async () => {
    const user = newUser();
    const { page } = await launch(user, [sweepFile(user.documents, "=1+1.s1p")]);
    const copied = (type) => screen.clipboard(type).then((bytes) => bytes.toString());
    await button(card(page, "SWR"), "SWR as a table or a picture").click();
    await button(page, "Copy table").click();
    await expect
      .poll(() => copied("UTF8_STRING"))
      .toBe(`MHz\t"'=1+1.s1p"\n7.000 MHz\t2.00\n7.100 MHz\t2.00\n7.200 MHz\t2.00`);
    await button(page, "Copy picture").click();
    await expect.poll(async () => (await copied("image/png")).slice(1, 4)).toBe("PNG");
    expect((await screen.clipboard("image/png")).readUInt32BE(16)).toBeGreaterThan(1000);
    await screen.screenshot("copy-chart");
    await button(page, "Close").click();

    await button(page, "Feedline").click();
    await page.getByRole("radiogroup", { name: "Task" }).getByText("Library").click();
    await button(page, "Copy this table").click();
    await expect.poll(() => copied("UTF8_STRING")).toMatch(/^RG-213 Belden 8267\t50 Ω\t0\.66\t.* V$/m);
    await screen.screenshot("copy-table");
  });
});
