import { describe, expect, test } from "vitest";
import { fixture } from "#test/support/folders";
import {
  SMALL,
  button,
  chooseFile,
  closeDialog,
  download,
  expectPresentable,
  field,
  hasChromium,
  openDemo,
  typeInto,
  untilIdle,
} from "#test/support/window";

const chipOf = (page) => button(page, /^Calibration: /);
const expectChip = (page, words) =>
  expect.poll(() => chipOf(page).getAttribute("aria-label")).toBe(`Calibration: ${words}`);
const connect = (dialog, end) => dialog.getByLabel("Connected at the end").selectOption(end);
const asksBeforeLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

async function measure(dialog, standard, end = standard) {
  await button(dialog, `Measure the ${standard}`).waitFor();
  await connect(dialog, end);
  await expect.poll(() => dialog.getByLabel("Connected at the end").inputValue()).toBe(end);
  await untilIdle(dialog.page());
  await button(dialog, `Measure the ${standard}`).click();
}

describe.runIf(hasChromium)("calibration in the window", () => {
  test("a kit takes its terms and its files, and is offered again for the next calibration", async () => {
    const { page } = await openDemo();
    const dialog = page.getByRole("dialog");
    const standard = (name) => dialog.getByRole("group", { name: `The kit's ${name}` });
    const define = (rows) => {
      const file = { name: "load.s1p", mimeType: "text/plain", buffer: Buffer.from(`# MHz S RI R 50\n${rows}`) };
      return chooseFile(page, button(standard("load"), /\.s1p/), file);
    };
    async function beginWithKit() {
      await page.keyboard.press("c");
      await button(dialog, "New calibration").click();
      await dialog.getByRole("switch", { name: /data sheet/ }).check();
    }
    await beginWithKit();
    await typeInto(standard("open"), "C1, 1e-27 F/Hz", "-310,13");
    await define("100 0.001 0\n200 0.001 0\n");
    await dialog.getByText(/load's definition covers 100/).waitFor();
    expect(await button(dialog, "Start").isDisabled()).toBe(true);
    await button(dialog, "Type values instead").click();
    await define("1 0.001 0\n500 0.001 0\n");
    await dialog.getByText("Defined by a file: 2 points").waitFor();
    await expectPresentable(page, "calibration-kit");
    await button(dialog, "Start").click();
    for (const name of ["short", "open", "load"]) await measure(dialog, name);
    await button(dialog, "Save unchecked").click();
    await dialog.waitFor({ state: "detached" });

    await beginWithKit();
    expect(await field(standard("open"), "C1, 1e-27 F/Hz").inputValue()).toBe("-310.13");
    await standard("load").getByText("Defined by a file").waitFor();
  });

  test("the wizard takes a raw analyzer from start to end, and catches a wrong standard", async () => {
    const { page, restart } = await openDemo({ ...SMALL, serve: ["--model", "v2"] });
    const dialog = page.getByRole("dialog");
    await page.getByText("no SWR yet").first().waitFor();
    await expectChip(page, "Uncalibrated · at port");
    await button(page, "Hold").click();
    await expectPresentable(page, "calibration-raw");

    await button(page, "Calibrate").click();
    await typeInto(dialog, "Name", "40 m <b>bench</b>");
    await typeInto(dialog, "Points", "101");
    await dialog.getByRole("switch", { name: /S21/ }).check();
    await dialog.getByRole("switch", { name: /data sheet/ }).check();
    await expectPresentable(page, "calibration-setup");
    await button(dialog, "Start").click();

    await measure(dialog, "short");
    await measure(dialog, "open", "short");
    await dialog.getByRole("alert").getByText("The open reads the same as the short").waitFor();
    await expectPresentable(page, "calibration-wrong-standard");
    await measure(dialog, "open");

    await button(dialog, "Measure the load").waitFor();
    await closeDialog(page);
    await page.keyboard.press("c");
    await button(dialog, "Go on calibrating").click();
    expect(await asksBeforeLeaving(page)).toBe(true);
    await measure(dialog, "load");
    await button(dialog, "Skip").waitFor();
    await expectPresentable(page, "calibration-isolation");
    await measure(dialog, "isolation", "load");
    await measure(dialog, "through", "load");
    await dialog.getByText("The through reads the same as the isolation").waitFor();
    await expectPresentable(page, "calibration-through");
    await measure(dialog, "through");

    await button(dialog, "Check").waitFor();
    await connect(dialog, "antenna");
    await button(dialog, "Check").click();
    await dialog.getByText("none of the standards").waitFor();
    await connect(dialog, "load");
    await button(dialog, "Check again").click();
    await dialog.getByText("The load reads true at every point, to within SWR 1.0").waitFor();
    await expectPresentable(page, "calibration-check");
    await button(dialog, "Save and use").click();

    await expectChip(page, "40 m <b>bench</… · at port");
    await expect.poll(() => page.getByText("no SWR yet").count()).toBe(0);
    await expectPresentable(page, "calibration-done");
    expect(await asksBeforeLeaving(page)).toBe(false);

    await restart();
    await chipOf(page).click();
    await button(dialog, "Use none").click();
    await button(dialog, "Close").click();
    await button(page, "Use “40 m <b>bench</b>”").click();
    await expectChip(page, "40 m <b>bench</… · at port");
  });

  test("calibrations are imported, exported and deleted with undo, and the port is extended", async () => {
    const { page } = await openDemo(SMALL);
    const dialog = page.getByRole("dialog");
    await expectChip(page, "Analyzer's own · at port");
    await chipOf(page).click();
    await typeInto(dialog, "Or its length", "21cm");
    await expectChip(page, "Analyzer's own · at port +1.00 ns");
    await button(dialog, "Remove").click();

    await chooseFile(page, button(dialog, "Import"), fixture("stored", "calibration-v1.json"));
    await expectChip(page, "HF at the port · at port");
    await page.getByText("made with another analyzer (NanoVNA V2)").waitFor();
    await expectPresentable(page, "calibration-list");
    const { name, bytes } = await download(page, button(dialog, /as \.cal/));
    expect(name).toBe("HF at the port.cal");
    expect(bytes.toString()).toMatch(/^# Calibration data for NanoVNA-Saver\n/);

    await button(dialog, "Delete HF at the port").click();
    await expectChip(page, "Analyzer's own · at port");
    await button(dialog, "Undo").click();
    await expectChip(page, "HF at the port · at port");
    await button(dialog, "Close").click();
    await expectPresentable(page, "calibration-misfit");
  });
});
