import { describe, expect, test } from "vitest";
import { onBridge, onPty } from "#test/support/links";
import { socatPath } from "#test/support/tools";
import {
  PHONE,
  button,
  choose,
  closeDialog,
  download,
  expectPresentable,
  field,
  hasChromium,
  openWindow,
  typeInto,
} from "#test/support/window";

describe.runIf(hasChromium)("the analyzer's dialog", () => {
  test("a bridge is typed, its analyzer is pictured and checked, and its silence shows", async () => {
    const ownSweep = { startHz: 13e6, stopHz: 15e6, points: 101 };
    const { rig, path } = await onBridge("h4", { ownSweep, pointSeconds: 0.001 });
    const { page } = await openWindow();
    await typeInto(page, "Another port", path);
    const warning = page.locator(".notice", { hasText: "cover only 13.000 MHz to 15.000 MHz" });
    await button(warning, "Calibrate").waitFor();
    await button(page, "NanoVNA-H4").click();
    await page.getByText("disconnect it here first").waitFor();
    await expectPresentable(page, "analyzer-dialog");

    await button(page, "Picture of its screen").click();
    const picture = page.getByRole("img", { name: "NanoVNA-H4 screen" });
    await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBe(480);
    await expectPresentable(page, "analyzer-screen");
    expect((await download(page, button(page, "Save as PNG"))).name).toBe("NanoVNA-H4 screen.png");
    await button(page, "Keep in the session").click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await button(page, "Sessions").click();
    await button(page, "Delete this picture").click();
    await button(page, "Undo").click();
    await picture.waitFor();
    await expectPresentable(page, "session-picture");

    await button(page, "NanoVNA-H4").click();
    await button(page, "Check my analyzer").click();
    await page.getByText("Every check passed").waitFor();
    await expectPresentable(page, "analyzer-check");
    expect((await download(page, button(page, "Save the report"))).bytes.toString()).toContain("Model: NanoVNA-H4");
    await closeDialog(page);

    await button(page, "Tune").click();
    rig.stall(6000);
    await button(page, "No answer").waitFor();
    await page.getByText(`There is no answer from ${path}`).waitFor();
    await button(page, "NanoVNA-H4").waitFor();
  });

  test.runIf(socatPath)("a port's baud rate and DTR are remembered, and a refusal leads to the check", async () => {
    const [analyzer, stranger] = [await onPty("h4"), await onPty("tinysa")];
    const { page, restart } = await openWindow();
    await typeInto(page, "Another port", stranger.path);
    await page.getByText("is a tinySA").waitFor();
    await expectPresentable(page, "port-refused");
    await button(page, "Check my analyzer").click();
    await page.getByText("Something failed").waitFor();
    await closeDialog(page);

    await field(page, "Another port").fill(analyzer.path);
    await choose(page, "Baud rate", "38400");
    await page.getByRole("switch", { name: /Raise DTR/ }).check();
    await button(page, "Connect").click();
    await button(page, "NanoVNA-H4").waitFor();

    await restart();
    await button(page, "No analyzer").click();
    await field(page.getByRole("dialog"), "Another port").fill(analyzer.path);
    await expect.poll(() => page.getByRole("combobox", { name: "Baud rate" }).inputValue()).toBe("38400");
    expect(await page.getByRole("switch", { name: /Raise DTR/ }).isChecked()).toBe(true);
    await page.setViewportSize(PHONE.viewport);
    await expectPresentable(page, "port-settings-narrow");
  });
});
