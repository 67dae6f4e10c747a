import { describe, expect, test } from "vitest";
import { listenTo } from "#test/support/tone";
import { PHONE, button, expectPresentable, figure, hasChromium, openDemo, openWindow } from "#test/support/window";

const wordsOf = (page) => () => page.locator(".advice-words").textContent();
const swrOf = (page) => () => figure(page, "SWR at target");
const badge = (page, words) => page.getByRole("group", { name: "SWR at target" }).getByText(words, { exact: true });

describe.runIf(hasChromium)("the phone at the antenna", () => {
  test("trims, holds, keeps and changes band by touch", async () => {
    const { page } = await openDemo(PHONE);
    const words = wordsOf(page);
    await expect.poll(words).toMatch(/Shorten each leg by 49 cm\. Fold back 40 cm/);
    await badge(page, "Live").waitFor();
    await badge(page, "Simulated").waitFor();
    await expectPresentable(page, "phone-first-advice");

    const controls = page.locator("main").locator("button, select, input");
    for (const control of await controls.all()) {
      const { x, y, width, height } = await control.boundingBox();
      const name = await control.evaluate((element) => element.outerHTML);
      expect(Math.min(width, height), name).toBeGreaterThanOrEqual(44);
      expect(x >= 0 && x + width <= 390 && y + height <= 844, name).toBe(true);
    }

    const pitchHz = await listenTo(page);
    await button(page, "Tone").tap();
    await expect.poll(pitchHz).toBeGreaterThan(800);
    await page.getByRole("textbox", { name: "I changed each leg by" }).tap();
    await page.keyboard.type("39");
    await button(page, "Shorter").tap();
    await expect.poll(words).toMatch(/^Resonant at 7\.0\d\d MHz\. Shorten each leg by \d/);
    await expect.poll(async () => Number(await swrOf(page)())).toBeLessThan(1.5);
    await expectPresentable(page, "phone-after-step");

    await button(page, "Hold").tap();
    await badge(page, "Held").waitFor();
    await expect.poll(pitchHz).toBe(0);
    await button(page, /^Keep/).tap();
    await page.getByText(/^Saved “/).waitFor();
    await button(page, "Run").tap();

    await page.getByLabel("Band", { exact: true }).selectOption("15 m");
    await page.getByText("SWR at 21.225 MHz").waitFor();
    await expect.poll(words).toMatch(/^Resonant at 21\./);
  });

  test("never shows old data as live", async () => {
    const { page, host } = await openDemo(PHONE);
    await badge(page, "Live").waitFor();
    const pitchHz = await listenTo(page);
    await button(page, "Tone").tap();
    await expect.poll(pitchHz).toBeGreaterThan(0);

    await host.stop();
    await badge(page, "Not live").waitFor();
    await expect.poll(swrOf(page)).toBe("–");
    await expect.poll(wordsOf(page)).toMatch(/^No advice/);
    await expect.poll(pitchHz).toBe(0);
    await expectPresentable(page, "phone-no-link");
  });

  test("leads from the first screen to advice, in high contrast until that is switched off", async () => {
    const { page } = await openWindow({ ...PHONE, colorScheme: "dark" });
    const theme = () => page.locator("html").getAttribute("data-theme");
    await expectPresentable(page, "phone-first-screen");
    await button(page, "Try the demo").tap();
    await expect.poll(wordsOf(page)).toMatch(/Shorten/);
    expect(await theme()).toBe("contrast");
    await button(page, "Sunlight").tap();
    await expect.poll(theme).toBe("dark");
    await page.setViewportSize({ width: 844, height: 390 });
    await expectPresentable(page, "phone-dark-sideways");
  });
});
