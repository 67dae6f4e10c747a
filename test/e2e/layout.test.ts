import { describe, expect, test } from "vitest";
import { libraryFeedline } from "#shared/feedline/feedline";
import { joinHost } from "#test/support/socket";
import { SMALL, button, closeDialog, expectPresentable, hasChromium, openDemo, untilIdle } from "#test/support/window";

const WORKSPACES = ["Tune", "Match", "Feedline", "Sessions", "Tools"];

/** Each dialog of the top bar, by the key or the button that opens it. */
const DIALOGS = ["a", "c", "e", ",", "?", "l", "Custom…", "Show on phone"];

/** The demo with markers, a kept sweep and a feedline, so that every part of the window has something in it. */
async function busyWindow(options?) {
  const { page, host } = await openDemo(options);
  const { request, topics } = await joinHost(host.url);
  await request("job.change", { markers: [6.8e6, 7.2e6] });
  await request("demo.scene", { cable: "good" });
  // The sweep that was under way has the cable in only some of its points.
  await request("sweep.mode", "single");
  await expect.poll(() => topics.sweeping.mode).toBe("hold");
  await request("feedline.use", { feedline: libraryFeedline("RG-213", 23.4), mode: "subtract" });
  await page.keyboard.press("k");
  await button(page, "Saved").waitFor();
  await button(page, "Feedline subtracted").waitFor();
  await page.getByRole("group", { name: "Marker 2" }).waitFor();
  return { page, request };
}

const workspace = (page, name) => button(page.getByRole("navigation", { name: "Workspaces" }), name).click();

/** What sticks out sideways, of the screen or of its card, where nothing scrolls to it. */
const stickingOut = (page) =>
  page.evaluate(() => {
    const scope = document.querySelector("dialog[open]") ?? document.querySelector(".app");
    const scrolls = (element) => element.closest(".table, .unseen, svg, .chart-surface");
    const found = [...scope.querySelectorAll("button, input, select, h2, p, .figure-value, .figure-note")].filter(
      (element) => {
        const { left, right, width } = element.getBoundingClientRect();
        const card = element.closest(".card, dialog")?.getBoundingClientRect() ?? { left: 0, right: innerWidth };
        return width > 0 && !scrolls(element) && (left < card.left - 1 || right > Math.min(card.right, innerWidth) + 1);
      },
    );
    const { top, bottom } = scope.getBoundingClientRect();
    return [
      ...found.map(({ outerHTML }) => outerHTML.slice(0, 120)),
      ...(top < 0 || bottom > innerHeight + 1 ? ["too high"] : []),
    ];
  });

describe.runIf(hasChromium)("every workspace", () => {
  test.each(["light", "dark", "contrast"])("passes axe-core in the %s theme", async (theme) => {
    const { page, request } = await busyWindow();
    await request("preferences.change", { theme });
    await page.locator(`html[data-theme=${theme}]`).waitFor();
    for (const name of WORKSPACES) {
      await workspace(page, name);
      await expectPresentable(page, `${theme}-${name}`);
    }
  });

  test.each([
    ["1024×600", SMALL.viewport, ""],
    ["4K", { width: 3840, height: 2160 }, ""],
    ["200 % text", { width: 1280, height: 720 }, "200%"],
  ])(
    "pitfall: and every dialog fits at %s",
    async (size, viewport, fontSize) => {
      const { page } = await busyWindow({ viewport });
      await page.evaluate((value) => (document.documentElement.style.fontSize = value), fontSize);
      for (const name of WORKSPACES.toReversed()) {
        await workspace(page, name);
        await expectPresentable(page, `${size}-${name}`);
        expect(await stickingOut(page), name).toEqual([]);
      }
      for (const [i, opener] of DIALOGS.entries()) {
        await (opener.length === 1 ? page.keyboard.press(opener) : button(page, opener).click());
        await page.getByRole("dialog").waitFor();
        await expectPresentable(page, `${size}-dialog-${i}`);
        expect(await stickingOut(page), opener).toEqual([]);
        await closeDialog(page);
      }
    },
    240_000,
  );

  test("cuts no chip and no figure short, with a feedline and markers", async () => {
    const { page } = await busyWindow();
    const cutShort = () =>
      page
        .locator(".top-line span, .headline :is(.figure-value, .figure-note), .marker-value")
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.textContent));
    await untilIdle(page);
    expect(await cutShort()).toEqual([]);
    await page.setViewportSize(SMALL.viewport);
    await untilIdle(page);
    expect(await cutShort()).toEqual([]);
  });

  test("is reached by keys, and so are band, run, hold and the cursor", async () => {
    const { page } = await openDemo();
    for (const key of ["2", "3", "4", "5", "1"]) {
      await page.keyboard.press(key);
      await expect.poll(() => page.locator("h1").textContent()).toBe(WORKSPACES[key - 1]);
    }
    await page.keyboard.press("]");
    await page.getByRole("button", { name: "30 m", pressed: true }).waitFor();
    await page.keyboard.press("r");
    await button(page, "Run").waitFor();
    await untilIdle(page);

    const cursor = page.getByRole("slider", { name: "Cursor on SWR" });
    for (let tabs = 0; tabs < 80 && !(await cursor.evaluate((layer) => layer === document.activeElement)); tabs++) {
      await page.keyboard.press("Tab");
    }
    for (const key of ["Home", "Enter"]) await page.keyboard.press(key);
    await expect
      .poll(() => page.getByRole("textbox", { name: "Frequency of marker 1" }).inputValue())
      .toBe("9.400 MHz");
  });
});
