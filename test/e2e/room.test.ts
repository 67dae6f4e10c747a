import { describe, expect, test } from "vitest";
import { CALCULATOR_GROUPS } from "#shared/calculators/catalog";
import { libraryFeedline } from "#shared/feedline/feedline";
import { isInSight, legibilityFaults } from "#test/support/legibility";
import { joinHost } from "#test/support/socket";
import { PHONE, SMALL, button, card, choose, hasChromium, openDemo, screenshot, untilIdle } from "#test/support/window";

const SCREENS = {
  "1280×720": { viewport: { width: 1280, height: 720 } },
  "1024×600": SMALL,
  "390×844": PHONE,
  "844×390": { ...PHONE, viewport: { width: 844, height: 390 } },
};

const workspace = (page, name) => button(page.getByRole("navigation", { name: "Workspaces" }), name).click();
const curveOf = (page) => card(page, "SWR").getByRole("slider", { name: "Cursor" });
const adviceOf = (page) => page.locator(".advice-words strong");
const option = (page, name) => page.getByRole("radio", { name, exact: true }).check();

async function expectCurveAndAdvice(page) {
  await adviceOf(page).waitFor();
  await expect.poll(() => isInSight(curveOf(page))).toBe(true);
  await expect.poll(() => isInSight(adviceOf(page))).toBe(true);
}

describe.runIf(hasChromium)("room", () => {
  test.each(Object.keys(SCREENS))(
    "at %s, no workspace has text that is cut off or overlapped, or scrolls sideways",
    async (size) => {
      const { page, host } = await openDemo(SCREENS[size]);
      const { request, topics } = await joinHost(host.url);
      const faults = [];
      async function look(name) {
        await untilIdle(page);
        faults.push(...(await legibilityFaults(page)).map((fault) => `${name}: ${fault}`));
        await screenshot(page, `room-${size}-${name}`);
      }

      await expectCurveAndAdvice(page);
      if (SCREENS[size].isMobile) {
        await look("phone");
        await button(page, "All workspaces").click();
        await expectCurveAndAdvice(page);
      }
      expect((await page.getByRole("banner").boundingBox()).height).toBeLessThan(page.viewportSize().height / 6);
      await look("tune");

      // The longest figures and advice of the demo's dipole, with markers and a feedline.
      await request("job.change", { targetHz: 21.225e6, markers: [20.3e6, 21.4e6] });
      await request("demo.scene", { cable: "good" });
      await request("feedline.use", { feedline: libraryFeedline("RG-213", 23.4), mode: "subtract" });
      await request("plan.set", { ...topics.plan, ranges: [{ startHz: 19.7e6, stopHz: 22.8e6 }] });
      await page.getByText(/^Resonant at 20\./).waitFor();
      await request("sweep.mode", "hold");
      await expectCurveAndAdvice(page);
      await curveOf(page).press("ArrowLeft");
      await look("tune-busy");
      await request("kept.add");

      await workspace(page, "Match");
      await card(page, "Predicted SWR").waitFor();
      await look("networks");
      for (const name of SCREENS[size].isMobile ? [] : ["Predicted SWR", "Path to the match"]) {
        expect(await isInSight(card(page, name).locator(".chart-surface")), name).toBe(true);
      }
      await option(page, "Tuner");
      await page.getByRole("combobox", { name: /tuner/i }).first().selectOption({ index: 2 });
      await look("tuner");

      await workspace(page, "Feedline");
      for (const name of ["Shack and antenna", "Measure a cable", "Distance to fault", "Library"]) {
        await option(page, name);
        await look(name);
      }

      await workspace(page, "Sessions");
      await look("sessions");

      await workspace(page, "Tools");
      for (const { name, title } of Object.values(CALCULATOR_GROUPS).flat()) {
        await (SCREENS[size].isMobile ? choose(page, "Calculator", title) : button(page, title).click());
        await look(`tools-${name}`);
      }

      await workspace(page, "Parts");
      await look("parts");
      await button(page, /^Choke/).click();
      await page.locator(".parts-results .chart-pointer").waitFor();
      await look("choke");
      expect(faults).toEqual([]);
    },
    300_000,
  );

  test("the check finds text that is cut off or overlapped, and sideways scrolling", async () => {
    const { page } = await openDemo();
    await page.evaluate(() => {
      const style = (selector, values) => Object.assign(document.querySelector(selector).style, values);
      style(".figure-value", { width: "1em", overflow: "hidden" });
      style(".change-form", { marginTop: "-5em" });
      style(".demo-bar", { width: "2000px" });
    });
    const kinds = (await legibilityFaults(page)).map((fault) => fault.split(":")[0]);
    expect(new Set(kinds)).toEqual(new Set(["cut off", "overlapped", "scrolls sideways"]));
  });

  test("the curve has a third of the window, on one band and on several, and empty cards take no room", async () => {
    const { page } = await openDemo();
    const share = async () => {
      const { width, height } = await curveOf(page).boundingBox();
      return (width * height) / (1280 * 720);
    };
    await adviceOf(page).waitFor();
    await expect.poll(share).toBeGreaterThan(1 / 3);
    expect(await card(page, "Markers").count()).toBe(0);

    await choose(page, "Demo antenna", "Multiband end-fed");
    await button(card(page, "Trim"), /^End-fed/).click();
    for (const band of ["20 m", "15 m", "10 m"]) {
      await button(page.getByRole("dialog"), band).click();
      await untilIdle(page);
    }
    await button(page, "Done").click();
    await page.getByText("After the change", { exact: true }).waitFor();
    await card(page, "Bands").waitFor();
    await expect.poll(share).toBeGreaterThan(1 / 3);
    await expectCurveAndAdvice(page);
    await screenshot(page, "room-multiband");
    expect(await legibilityFaults(page)).toEqual([]);
  });

  test("the bands stay on one row, and those that do not fit are in a list", async () => {
    const { page } = await openDemo();
    const chips = page.getByRole("group", { name: "Band", exact: true }).getByRole("button");
    const rows = () => chips.evaluateAll((all) => new Set(all.map((chip) => chip.getBoundingClientRect().top)).size);
    const more = page.getByRole("combobox", { name: "More bands" });
    expect([await rows(), await more.count()]).toEqual([1, 0]);

    await page.setViewportSize({ width: 800, height: 720 });
    await more.selectOption({ label: "2 m" });
    await expect.poll(() => card(page, "SWR").locator(".chart-area").allTextContents()).toEqual(["2 m"]);
    expect(await rows()).toBe(1);
  });

  test("each band is shaded, one after the other", async () => {
    const { page } = await openDemo();
    for (const band of ["40 m", "20 m", "15 m", "40 m"]) {
      await button(page, band).click();
      await untilIdle(page);
      await expect.poll(() => card(page, "SWR").locator(".chart-area").allTextContents()).toEqual([band]);
    }
  });
});
