import { describe, expect, test } from "vitest";
import { rebuild } from "#test/shared/matching/reference-circuit";
import { taskOf } from "#test/shared/matching/tasks";
import {
  SMALL,
  button,
  card,
  choose,
  expectPresentable,
  figure,
  hasChromium,
  numbersIn,
  openDemo,
  openWindow,
  typeInto,
} from "#test/support/window";

const openMatch = (page) => button(page, "Match").click();
const swrOf = async (page) => Number(await figure(page.locator(".match-network"), "SWR"));

/** Where the predicted curve is lowest, from the chart's own summary. */
const dipOf = async (page) =>
  numbersIn(/With the network: lowest (.*?MHz)/.exec(await card(page, "Predicted SWR").textContent())[1]);

describe.runIf(hasChromium)("the Match workspace", () => {
  test("a part is snapped or changed by hand, and the curve follows", async () => {
    const { page } = await openDemo();
    const suggestion = () => card(page, "Matching suggestion").innerText();
    await expect.poll(suggestion).toMatch(/Trim first/);
    await button(card(page, "Trim"), /^Dipole/).click();
    await button(page.getByRole("dialog"), "Random wire").click();
    await button(page.getByRole("dialog"), "Done").click();
    await expect.poll(suggestion).toMatch(/L.*: SWR 1\.0\d/);
    await expectPresentable(page, "match-suggestion");

    await openMatch(page);
    await page.getByRole("radio", { name: /^Low-pass L/ }).check();
    await expect.poll(() => dipOf(page)).toEqual([expect.closeTo(1, 1), expect.closeTo(7.1, 1)]);
    await expect.poll(() => swrOf(page)).toBe(1);
    await expectPresentable(page, "match-networks");

    await button(page, "Snap to E12").click();
    const capacitor = page.getByRole("textbox", { name: "C1" });
    await expect.poll(() => capacitor.inputValue()).toMatch(/^(10|12|15|18|22|27|33|39|47|56|68|82)0 pF$/);
    await expect.poll(() => swrOf(page)).toBeGreaterThan(1);

    await typeInto(page, "C1", "100");
    await expect.poll(async () => (await dipOf(page))[1]).toBeLessThan(7);
    await page.setViewportSize(SMALL.viewport);
    await expectPresentable(page, "match-by-hand");

    await button(page, "Use exact values").click();
    await expect.poll(() => swrOf(page)).toBe(1);
    await button(page, "Undo").click();
    await expect.poll(() => capacitor.inputValue()).toBe("100 pF");
  });

  test("a typed load needs no analyzer, and its parts come back after a restart", async () => {
    const { page, restart } = await openWindow();
    await openMatch(page);
    await expect.poll(() => page.getByRole("main").innerText()).toMatch(/type a load/);
    await typeInto(page, "Load", "-5+j3");
    await expect.poll(() => page.getByRole("main").innerText()).toMatch(/resistance must be above zero/);

    await typeInto(page, "Load", "200");
    await page.getByRole("radio", { name: /^Low-pass L/ }).check();
    await typeInto(page, "L1", "1,5");
    await typeInto(page, "C1", "none");
    await expect.poll(() => page.getByRole("alert").innerText()).toMatch(/"none" is not a value/);
    await typeInto(page, "C1", "220p");
    const parts = [
      { type: "inductor", placement: "series", henries: 1.5e-6 },
      { type: "capacitor", placement: "shunt", farads: 220e-12 },
    ];
    const { swr } = rebuild(parts, taskOf(200, 0, 7.1e6));
    await expect.poll(() => swrOf(page)).toBeCloseTo(swr, 2);

    await button(page, "Parts and cable").click();
    await choose(page, "Cut from", "RG-8X");
    await expectPresentable(page, "match-parts");

    await restart();
    await openMatch(page);
    await expect.poll(() => swrOf(page)).toBeCloseTo(swr, 2);
    await page.getByRole("radio", { name: /^Shorted stub/ }).click();
    await expect.poll(() => page.getByRole("group", { name: "Parts" }).innerText()).toMatch(/cut from RG-8X/);
    await expectPresentable(page, "match-stub");
  });

  test("a tuner is chosen and its table read, and Tune then shows its setting", async () => {
    const { page } = await openDemo();
    await button(page, "All HF").click();
    await openMatch(page);
    await page.getByRole("radio", { name: "Tuner" }).check();
    await choose(page, "Tuner", "ATU-100");

    // A dipole for 40 m is a small capacitor on 80 m, which 8.5 µH cannot tune.
    const row = (band) => page.getByRole("row", { name: new RegExp(`^${band} `) }).innerText();
    await expect.poll(() => row("80 m")).toMatch(/Out of reach/);
    await expect.poll(() => row("40 m")).toMatch(/matches|will do/);
    await expect.poll(() => card(page, "Your tuner").innerText()).toMatch(/ATU-100: matches.*in circuit.*assume a Q/s);
    await page.locator(".smith-region").waitFor();
    await expectPresentable(page, "match-tuner");

    await choose(page, "Tuner", "Your own relay banks");
    await typeInto(page, "Coils, µH", "0.01");
    await typeInto(page, "Capacitors, pF", "1, 2");
    await expect.poll(() => card(page, "Your tuner").innerText()).toMatch(/out of reach/);
    await page.setViewportSize(SMALL.viewport);
    await expectPresentable(page, "match-own-tuner");

    await choose(page, "Tuner", "Elecraft KAT500");
    await button(page, "Tune").click();
    await expect.poll(() => card(page, "Matching suggestion").innerText()).toMatch(/KAT500: matches/);
  });

  test("with the feedline subtracted, a tuner at the feedpoint gets more power to the antenna", async () => {
    const { page } = await openDemo({ colorScheme: "dark" });
    await choose(page, "Demo cable", "Good RG-213");
    await button(page, "Feedline").click();
    await page.getByRole("radio", { name: "Library" }).check();
    await typeInto(page, "Length", "23.4");
    await button(page, "Use RG-213").click();

    await openMatch(page);
    await page.getByRole("radio", { name: "Tuner" }).check();
    await choose(page, "Tuner", "Manual T tuner");
    const swrSeen = async () =>
      Number(/tuner sees .*SWR (\d+\.\d+)/.exec(await card(page, "Your tuner").innerText())[1]);
    // The first sweep may be from before the cable was connected. Through it, 3.5 reads as 3.1.
    await expect.poll(swrSeen).toBeCloseTo(3.1, 1);

    const watts = async (name) => numbersIn(await page.getByRole("row", { name }).innerText());
    // 23.4 m of RG-213 lose 0.36 dB on 40 m when matched, and about twice that at the dipole's SWR of 3.5.
    await expect.poll(async () => (await watts("Lost in the feedline"))[2]).toBeWithinPercent(7.7, 10);
    const [none, inShack, atFeedpoint] = await watts("Into the antenna");
    expect(inShack).toBeGreaterThan(none);
    expect(atFeedpoint).toBeGreaterThan(inShack);

    const inShackSwr = await swrSeen();
    await choose(page, "Where it is", "At the feedpoint");
    await expect.poll(swrSeen).toBeGreaterThan(inShackSwr + 0.2);
    await page.locator(".smith-region").waitFor();
    await expectPresentable(page, "match-budget");
  });

  test("nothing is suggested from an open feed, or from stale or raw readings", async () => {
    const { page } = await openDemo();
    const suggestion = () => card(page, "Matching suggestion").innerText();
    async function expectNone(reason) {
      await expect.poll(() => card(page, "Trim").innerText()).toMatch(reason);
      expect(await card(page, "Matching suggestion").count()).toBe(0);
    }
    await choose(page, "Connected at the end", "Open");
    await expect.poll(suggestion).toMatch(/Nothing to match/);
    await choose(page, "Connected at the end", "Antenna");
    await expect.poll(suggestion).toMatch(/Trim first/);

    await page.getByRole("switch", { name: /plugged/i }).click();
    await expectNone(/No advice: this sweep is old/);
    await page.getByRole("switch", { name: /plugged/i }).click();

    await button(page, /Demo: simulated/).click();
    await button(page, "NanoVNA V2 (raw)").click();
    await expectNone(/No advice: these readings are raw/);
    await openMatch(page);
    await expect.poll(() => page.getByRole("main").innerText()).toMatch(/No advice: these readings are raw/);
    expect(await page.locator(".schematic").count()).toBe(0);
  });
});
