import { describe, expect, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { libraryFeedline } from "#shared/feedline/feedline";
import { KINDS, endsOf, gridOf, touchstoneOf } from "#test/shared/feedline/bench-cable";
import { ptyFor } from "#test/support/pty";
import { joinHost } from "#test/support/socket";
import { socatPath } from "#test/support/tools";
import {
  SMALL,
  button,
  card,
  choose,
  chooseFile,
  expectPresentable,
  field,
  figure,
  hasChromium,
  numbersIn,
  openDemo,
  openWindow,
  typeInto,
  untilIdle,
} from "#test/support/window";

const advice = (page) => () => page.locator(".advice-words").textContent();

/** How many lines an element's children stand in. */
const linesOf = (locator) =>
  locator.evaluate(({ children }) => {
    const boxes = [...children].map((child) => child.getBoundingClientRect()).filter(({ height }) => height > 0);
    return 1 + boxes.filter(({ top }, i) => i > 0 && top >= boxes[i - 1].bottom).length;
  });

describe.runIf(hasChromium)("a newcomer", () => {
  test("reaches the demo in a few keys, and is taken to the band of each of its antennas", async () => {
    const { page } = await openWindow();
    const hasFocus = () => button(page, "Try the demo").evaluate((element) => element === document.activeElement);
    const controls = () => page.getByRole("main").locator("button, input, select").count();
    for (let tabs = 0; !(await hasFocus()) && tabs < (await controls()); tabs++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await expect.poll(advice(page)).toMatch(/Shorten each leg/);
    await choose(page, "Demo antenna", "2 m vertical");
    await expect.poll(advice(page)).toMatch(/^Resonant at 14\d\.\d+ MHz\. Shorten the radiator/);
    await expect.poll(() => field(page, "Target").inputValue()).toBe("146.000 MHz");
    await choose(page, "Demo antenna", "Multiband end-fed");
    await expect.poll(advice(page)).toMatch(/^Least SWR at 6\.9/);
    await button(page, /^End-fed/).waitFor();
  });

  test("goes on after a restart with one click, on the same analyzer", async () => {
    const { page, restart } = await openWindow();
    await button(page, "No analyzer").click();
    await button(page, "NanoVNA V2 (raw)").click();
    await page.getByText("no SWR yet").first().waitFor();

    await restart();
    await page.getByText("The sweep on show is old").waitFor();
    await expectPresentable(page, "after-restart");
    await button(page, "Resume the demo").click();
    await page.getByText("The sweep on show is old").waitFor({ state: "detached" });
    await button(page, "Demo: simulated").click();
    await expect.poll(() => page.getByRole("dialog").locator("b").textContent()).toBe("NanoVNA V2");
  });

  test.runIf(socatPath)("is offered the analyzer of last time, on a port that does not say what it is", async () => {
    const { path } = await ptyFor(new Simulator({ model: "h4" }));
    const { page, restart } = await openWindow();
    await typeInto(page, "Another port", path);
    await button(card(page, "Trim"), "Dipole").click();
    await expect.poll(advice(page)).toMatch(/Shorten each leg/);

    await restart();
    await expect.poll(advice(page)).toMatch(/this sweep is old/);
    await button(page, `Connect NanoVNA-H4 on ${path}`).click();
    await expect.poll(advice(page)).toMatch(/Shorten each leg/);
  });

  test("measures the demo's cable, going on by Enter, and is told which figure is assumed", async () => {
    const { page } = await openDemo();
    await button(page, "Feedline").click();
    await button(page, "Measure my cable").click();
    await choose(page, "Type of cable", "RG-213");
    await typeInto(page, "Length", "long");
    await button(page, "Start").click();
    expect(await field(page, "Length").evaluate((input) => input === document.activeElement)).toBe(true);
    await page.keyboard.press("Escape");
    await button(page, "Start").click();

    for (const task of ["Leave the far end open", "Short the far end"]) {
      await page.getByText(task).waitFor();
      await button(page, "Connect it in the demo").press("Enter");
      await button(page, "Connect it in the demo").waitFor({ state: "detached" });
      await page.keyboard.press("Tab");
      await page.keyboard.press("Enter");
    }
    await button(page, "Save and subtract").waitFor();
    // The demo's good RG-213 is 23.4 m long.
    expect(numbersIn(await figure(page, "Length"))[0]).toBeWithinPercent(23.4, 1);
    await page.getByRole("group", { name: "Velocity factor" }).getByText("assumed, as for RG-213").waitFor();
    await page.keyboard.press("Enter");
    await expect.poll(async () => Number(await figure(page, "SWR at the antenna"))).toBeLessThan(10);
  });

  test("is offered no network for a cable with nothing on its end", async () => {
    const { page } = await openWindow();
    const { open } = endsOf([{ kind: KINDS.thin, lengthM: 30 }], gridOf(1, 30));
    const file = { name: "open.s1p", mimeType: "text/plain", buffer: Buffer.from(touchstoneOf(open)) };
    await chooseFile(page, button(page, "Open a file").last(), file);
    await expect.poll(advice(page)).toMatch(/^The feed looks open/);
    await expect.poll(() => card(page, "Matching suggestion").innerText()).toMatch(/Nothing to match/);
  });

  test("finds the bars on their lines, and each number beside its unit, in a small window", async () => {
    const { page, host } = await openDemo(SMALL);
    const { request } = await joinHost(host.url);
    await request("feedline.use", { feedline: libraryFeedline("RG-213", 23.4), mode: "add" });
    await button(page, "Feedline added").waitFor();
    expect(await button(page, /^Calibration: /).innerText()).toMatch(/^Analyzer's own\s+· at added cable$/);
    for (const bar of [".top-line", ".band-chips", ".demo-bar"]) expect(await linesOf(page.locator(bar)), bar).toBe(1);

    await request("feedline.clear");
    await button(page, "Feedline added").waitFor({ state: "detached" });
    await expect.poll(advice(page)).toMatch(/Shorten each leg by \d+ cm/);
    await button(page, "Hold").click();
    await untilIdle(page);
    const lines = await page.locator(".advice-words strong").evaluate((words) => {
      words.style.width = "0";
      words.style.overflowWrap = "normal";
      return words.offsetHeight / parseFloat(getComputedStyle(words).lineHeight);
    });
    expect(lines, "Shorten | each | leg | by | 49 cm.").toBeCloseTo(5, 0);
  });
});
