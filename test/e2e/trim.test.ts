import { describe, expect, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { ptyFor } from "#test/support/pty";
import { listenTo } from "#test/support/tone";
import { socatPath } from "#test/support/tools";
import {
  button,
  card,
  closeDialog,
  expectPresentable,
  figure,
  hasChromium,
  numbersIn,
  openDemo,
  openWindow,
  typeInto,
  untilIdle,
} from "#test/support/window";

function panelOf(page) {
  const panel = card(page, "Trim");
  return {
    panel,
    words: () => panel.locator(".advice-words").first().textContent(),
    steps: () => panel.getByRole("list", { name: "Trim steps" }).getByRole("listitem").allTextContents(),
    change: async (amount, direction) => {
      await panel.getByRole("textbox", { name: /^I changed/ }).fill(amount);
      await button(panel, direction).click();
      await untilIdle(page);
    },
  };
}

describe.runIf(hasChromium)("trimming", () => {
  test("following the advice brings the demo dipole to its target", async () => {
    const { page } = await openDemo();
    const { panel, words, steps, change } = panelOf(page);
    await expect.poll(words).toMatch(/^Resonant at 6\.77\d MHz\. Shorten each leg by \d+ cm\. Fold back \d+ cm first/);
    await expectPresentable(page, "trim-first-advice");

    await button(panel, "CW").click();
    await expect.poll(words).toMatch(/Shorten each leg by 3\d cm/);
    await button(panel, "Digital").click();
    await expect.poll(words).toMatch(/Shorten each leg by 4\d cm/);
    for (let count = 1; count <= 3 && !(await words()).includes("On target"); count++) {
      const said = await words();
      await change(/Fold back (.+) first/.exec(said)[1], "Shorter");
      await expect.poll(async () => (await steps()).length).toBe(count);
      await expect.poll(async () => (await words()) !== said && words()).toMatch(/^Resonant/);
      await expectPresentable(page, `trim-step-${count}`);
    }
    expect(await words()).toMatch(/On target/);
    await expect.poll(async () => numbersIn(await figure(page, "Resonance"))[0]).toBeWithinPercent(7.07, 0.2);
    expect((await steps()).at(-1)).toMatch(/^Each leg 3\d cm shorter, from 6\.77\d MHz/);
    await page.getByText("Before trimming", { exact: true }).waitFor();

    await button(panel, "Take this step back").click();
    await expect.poll(words).toMatch(/Shorten each leg/);
    await change("a bit", "Shorter");
    expect(await panel.getByRole("alert").textContent()).toMatch(/"a bit" is not a length/);
  });

  test("the antenna can be described, and a narrow sweep widened", async () => {
    const { page } = await openDemo();
    const { panel, words, change } = panelOf(page);
    await button(panel, "Dipole, length?").click();
    const dialog = page.getByRole("dialog");
    await typeInto(dialog, "Length now", "21.3");
    await dialog.getByLabel("Least SWR").check();
    await expectPresentable(page, "trim-antenna");
    await button(dialog, "Done").click();
    await expect.poll(words).toMatch(/^Least SWR at 6\.7/);

    await change("50", "Longer");
    await expect.poll(words).toMatch(/below 6\.500 MHz.*too long/);
    await expectPresentable(page, "trim-widen");
    await button(panel, "Widen the sweep").click();
    await expect.poll(words).toMatch(/^Least SWR at 6\.4\d\d MHz\. Shorten each leg by (9\d cm|1\.0\d m)/);
    await button(panel, "Dipole, 22.30 m").waitFor();

    await page.getByLabel("Connected at the end").selectOption("Short");
    await expect.poll(words).toMatch(/The feed looks shorted/);
    await page.getByLabel("Connected at the end").selectOption("Antenna");
    await page.getByLabel("Demo cable").selectOption("Good RG-213");
    await button(panel, /^Dipole/).click();
    await dialog.getByLabel("Resonance (X = 0)").check();
    await button(dialog, "Done").click();
    await panel.getByText(/behind a cable/).waitFor();
    await expectPresentable(page, "trim-behind-cable");
  });

  test("the tone and the large display follow the SWR, and stop with the data", async () => {
    const { page } = await openDemo();
    const { words, change } = panelOf(page);
    await expect.poll(words).toMatch(/Shorten/);
    const pitchHz = await listenTo(page);
    await page.keyboard.press("t");
    await expect.poll(pitchHz).toBeGreaterThan(800);
    await change("48", "Shorter");
    await expect.poll(async () => Math.abs((await pitchHz()) - 480)).toBeLessThan(80);

    await page.keyboard.press("l");
    const display = page.getByRole("dialog", { name: "Large display" });
    await expect.poll(async () => Number(await figure(display, "SWR at target"))).toBeLessThan(1.3);
    await expectPresentable(page, "trim-large-display");
    await closeDialog(page);

    await page.getByRole("switch", { name: "USB plugged in" }).click();
    await expect.poll(words).toMatch(/No advice: this sweep is old/);
    await expect.poll(pitchHz).toBe(0);
  });

  test.runIf(socatPath)("a cut that is typed after it was made is learned from", async () => {
    const simulator = new Simulator({ model: "h4" });
    const { page } = await openWindow({ serve: ["--port", (await ptyFor(simulator)).path] });
    const { panel, words, steps, change } = panelOf(page);
    await expect.poll(words).toMatch(/^Resonant at 6\.77/);
    simulator.scene = { ...simulator.scene, antennaLengthM: 21.3 - 0.6 };
    await expect.poll(words).toMatch(/^Resonant at 6\.96/);
    await change("30", "Shorter");
    await expect.poll(steps).toEqual([expect.stringMatching(/^Each leg 30 cm shorter, from 6\.77\d MHz/)]);
    await panel.getByText(/going by this antenna's own steps/).waitFor();
  });
});
