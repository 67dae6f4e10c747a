import { describe, expect, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { hasReference, reference } from "#test/support/folders";
import { ptyFor } from "#test/support/pty";
import { listenTo } from "#test/support/tone";
import { socatPath } from "#test/support/tools";
import {
  TALL,
  button,
  card,
  choose,
  chooseFile,
  closeDialog,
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

function panelOf(page) {
  const panel = card(page, "Trim");
  return {
    panel,
    words: () => panel.locator(".advice-words").first().textContent(),
    steps: () =>
      panel
        .getByRole("list", { name: "Trim steps" })
        .getByRole("listitem")
        .allTextContents()
        .then((steps) => steps.map((step) => step.replace(/^\d+\. /, ""))),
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
    for (let count = 1; count <= 3 && !(await words()).includes("Leave it"); count++) {
      const said = await words();
      await change(/Fold back (.+) first/.exec(said)[1], "Shorter");
      await expect.poll(async () => (await steps()).length).toBe(count);
      await expect.poll(async () => (await words()) !== said && words()).toMatch(/^Resonant/);
      await expectPresentable(page, `trim-step-${count}`);
    }
    expect(await words()).toMatch(/Leave it/);
    await expect.poll(async () => numbersIn(await figure(page, "Resonance"))[0]).toBeWithinPercent(7.07, 0.6);
    expect((await steps()).at(-1)).toMatch(/^Each leg 3\d cm shorter, from 6\.7[67]\d MHz/);
    await page.getByText("Before trimming", { exact: true }).waitFor();

    await button(panel, "Take this step back").click();
    await expect.poll(words).toMatch(/Shorten each leg/);
    await change("a bit", "Shorter");
    expect(await panel.getByRole("alert").textContent()).toMatch(/"a bit" is not a length/);
  });

  test("a page with a trim step comes to rest", async () => {
    const { page } = await openDemo();
    const { words, steps, change } = panelOf(page);
    await expect.poll(words).toMatch(/Shorten/);
    await change("30", "Shorter");
    await expect.poll(steps).toHaveLength(1);
    await button(page, "Hold").click();
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable");
    const layouts = async () =>
      (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "LayoutCount").value;
    async function layoutsInTwoFrames() {
      const before = await layouts();
      await untilIdle(page);
      return (await layouts()) - before;
    }
    await expect.poll(layoutsInTwoFrames).toBe(0);
  });

  test("the antenna can be described, and a narrow sweep widened", async () => {
    const { page } = await openDemo();
    const { panel, words, change } = panelOf(page);
    await button(panel, "Dipole, 21.30 m").click();
    const dialog = page.getByRole("dialog");
    await choose(dialog, "Bring to the target", "Least SWR");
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
    await choose(dialog, "Bring to the target", "Resonance (X = 0)");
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
    await expect.poll(words).toMatch(/What kind of antenna/);
    await button(panel, "Dipole").click();
    await expect.poll(words).toMatch(/^Resonant at 6\.77/);
    simulator.scene = { ...simulator.scene, antennaLengthM: 21.3 - 0.6 };
    await expect.poll(words).toMatch(/^Resonant at 6\.96/);
    await change("30", "Shorter");
    await expect.poll(steps).toEqual([expect.stringMatching(/^Each leg 30 cm shorter, from 6\.7[67]\d MHz/)]);
    await panel.getByText(/going by this antenna's own steps/).waitFor();
  });
});

describe.runIf(hasChromium)("an antenna", () => {
  const rowsOf = (page) => card(page, "Bands").getByRole("row").allInnerTexts();
  const drop = (page, path) => chooseFile(page, button(page, "Open a file"), path);

  test("is trimmed for four bands, left for a second one, and found as it was", async () => {
    const { page } = await openDemo();
    const { words, steps, change } = panelOf(page);
    await choose(page, "Demo antenna", "Multiband end-fed");
    await button(card(page, "Trim"), /^End-fed/).click();
    const dialog = page.getByRole("dialog");
    await typeInto(dialog, "Name", "Garden wire");
    for (const band of ["20 m", "15 m", "10 m"]) {
      await button(dialog, band).click();
      await untilIdle(page);
    }
    await expectPresentable(page, "antenna-dialog");
    await button(dialog, "Done").click();
    await expect.poll(words).toMatch(/^The worst band has SWR .* Shorten the wire by \d+ cm/);
    await page.getByText("After the change", { exact: true }).waitFor();
    expect((await rowsOf(page)).slice(1)).toEqual(
      ["40", "20", "15", "10"].map((band) => expect.stringMatching(RegExp(`^${band} m.*→.*No tuner`, "s"))),
    );
    await expectPresentable(page, "antenna-four-bands");

    for (let count = 1; count <= 4 && !(await words()).includes("Leave it"); count++) {
      const said = await words();
      await change(/Fold back (.+) first/.exec(said)[1], "Shorter");
      await expect.poll(async () => (await words()) !== said && words()).toMatch(/^The worst band/);
    }
    expect(await words()).toMatch(/SWR 1\.[1-4]\d\. Leave it/);
    const made = await steps();
    await expectPresentable(page, "antenna-trimmed");

    await button(page, "New antenna").click();
    await expect.poll(words).toMatch(/^Least SWR at 6\.9\d\d MHz\. Shorten the wire/);
    expect([await steps(), await card(page, "Bands").count()]).toEqual([[], 0]);
    await choose(page, "Demo antenna", "Fan dipole, 40 and 20 m");
    await expect.poll(words).toMatch(/Shorten each 40\sm leg.*Then shorten each 20\sm leg/);
    await expectPresentable(page, "antenna-fan");

    await choose(page, "Antenna", "Garden wire");
    await expect.poll(words).toMatch(/SWR 1\.[1-4]\d\. Leave it/);
    expect([await steps(), (await rowsOf(page)).length]).toEqual([made, 5]);
  });

  test("on waterlogged coax is put right by following the advice", async () => {
    const { page } = await openDemo();
    const { panel, words } = panelOf(page);
    await choose(page, "Demo cable", "Waterlogged RG-58");
    await expect.poll(words).toMatch(/great loss\. Check the feedline before you cut/);
    await expect.poll(() => card(page, "Matching suggestion").textContent()).toMatch(/Nothing to match/);
    await expectPresentable(page, "antenna-wet-coax");
    await button(panel, "Fit new coax in the demo").click();
    await expect.poll(words).toMatch(/Shorten each leg/);
    await panel.getByText(/about 2[34]\sm of coax/).waitFor();
  });

  test("on its third harmonic is told what the cut does to its own band", async () => {
    const { page } = await openDemo();
    await button(page, "15 m").click();
    await expect.poll(() => card(page, "Trim").textContent()).toMatch(/same wire works on 40\sm.* up by/);
  });

  test("has one figure under the cursor on every chart", async () => {
    const { page } = await openDemo(TALL);
    await button(page, "Hold").click();
    await untilIdle(page);
    await card(page, "R, X and |Z|").getByRole("slider", { name: "Cursor" }).hover();
    const readout = async (name) =>
      numbersIn(await card(page, name).locator(".chart-legend").textContent()).slice(0, 3);
    await expect.poll(async () => (await readout("Smith chart")).length).toBe(3);
    expect(await readout("Smith chart")).toEqual(await readout("R, X and |Z|"));
  });

  test.runIf(hasReference)("is not changed by real files, which get no cut until their type is known", async () => {
    const { page } = await openDemo();
    const { panel, words } = panelOf(page);
    const real = (name) => reference("corpus/antennas", name);
    const types = () => panel.getByRole("group", { name: "Type of antenna" }).getByRole("button").allTextContents();
    await button(page, "Keep").click();
    await untilIdle(page);

    await drop(page, real("endfed-hf-before-tuning.s1p"));
    await expect.poll(words).toMatch(/^Least SWR at 5\.98\d\sMHz\. What kind of antenna/);
    await page.getByText("On show: endfed-hf-before-tuning.s1p").waitFor();
    expect((await types())[0]).toBe("End-fed half wave");
    await button(panel, "End-fed half wave").click();
    await expect.poll(words).toMatch(/Shorten the wire by 3\.\d\d\sm/);
    await expectPresentable(page, "antenna-real-end-fed");

    await drop(page, real("magloop-20m-nanovna-qt.s1p"));
    await expect.poll(words).toMatch(/What kind of antenna is it\? A Q of 140 suggests a magnetic loop/);
    await expectPresentable(page, "antenna-type-question");
    await button(panel, "Magnetic loop").click();
    await expect.poll(words).toMatch(/less capacitance/);

    await drop(page, real("dualband-vhf-uhf-z-ref1.s1p"));
    await expect.poll(words).toMatch(/Leave it/);
    await button(page, "2 m").click();
    await expect.poll(words).toMatch(/What kind of antenna/);
    await expect
      .poll(() => page.getByRole("group", { name: "SWR at target" }).textContent())
      .toMatch(/dip 1\.\d\d at 142\./);

    await button(page, "Run").click();
    await expect.poll(words).toMatch(/^Resonant at 6\.77.*Shorten each leg by 49\scm/);
    expect(await field(page, "Target").inputValue()).toBe("7.100 MHz");
  });
});
