import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { KINDS, endsOf, gridOf, touchstoneOf } from "#test/shared/feedline/bench-cable";
import { scratchFolder } from "#test/support/folders";
import {
  PHONE,
  SMALL,
  button,
  card,
  choose,
  chooseFile,
  download,
  expectPresentable,
  figure,
  hasChromium,
  numbersIn,
  openDemo,
  typeInto,
  untilIdle,
} from "#test/support/window";

const connect = (page, option) => choose(page, "Connected at the end", option);
const numbersOf = async (page, label) => numbersIn(await figure(page, label));

async function openTask(page, task) {
  await button(page, "Feedline").click();
  await page.getByRole("radiogroup", { name: "Task" }).getByText(task).click();
}

/** From the wizard's first step to its result. */
async function sweepBothEnds(page, beforeShort = async () => {}) {
  await button(page, "Start").click();
  await connect(page, "Open");
  await button(page, "Sweep").click();
  await card(page, "A good short from the toolbox").waitFor();
  await beforeShort();
  await connect(page, "Short");
  await button(page, "Sweep").click();
  await page.getByText("Method: open and short").waitFor();
}

describe.runIf(hasChromium)("the Feedline workspace", { timeout: 180_000 }, () => {
  test("the demo cable is measured, saved and subtracted live, and the antenna shows its own impedance", async () => {
    const { page, restart } = await openDemo();
    await choose(page, "Demo cable", "No cable");
    const impedance = () => numbersOf(page, "Impedance at target");
    await expect.poll(impedance).toHaveLength(2);
    const own = await impedance();
    const offBy = async () => (await impedance()).reduce((sum, ohms, i) => sum + Math.abs(ohms - own[i]), 0);

    await choose(page, "Demo cable", "Wet RG-213");
    await expect.poll(offBy).toBeGreaterThan(20);
    await openTask(page, "Shack and antenna");
    await expectPresentable(page, "feedline-none");
    await button(page, "Measure my cable").click();
    await choose(page, "Type of cable", "RG-213");
    await typeInto(page, "Length", "23.4");
    await expectPresentable(page, "feedline-setup");
    await button(page, "Start").click();

    await button(page, "Sweep").click();
    await page
      .getByRole("alert")
      .getByText(/looks like an antenna/)
      .waitFor();
    await connect(page, "Open");
    await button(page, "Sweep").click();
    await page.getByText("Short the far end").waitFor();
    await button(page, "Sweep").click();
    await page
      .getByRole("alert")
      .getByText(/far end was not changed/)
      .waitFor();
    await expectPresentable(page, "feedline-short");
    await connect(page, "Short");
    await button(page, "Sweep").click();
    await page.getByText("Method: open and short").waitFor();
    expect((await numbersOf(page, "Velocity factor"))[0]).toBeWithinPercent(0.64, 1.5);
    await page.getByText(/^(Worn|Bad): .* new RG-213 would lose .* water/).waitFor();
    await expectPresentable(page, "feedline-result");

    await typeInto(page, "Name", "Roof <b>north</b>");
    await button(page, "Save and subtract").click();
    await untilIdle(page);
    await expect.poll(async () => (await numbersOf(page, "SWR at the antenna"))[0]).toBeLessThan(10);
    const [[shack], [antenna], [lossDb], [watts]] = await Promise.all(
      ["SWR in the shack", "SWR at the antenna", "Total loss", "Reaches the antenna"].map((label) =>
        numbersOf(page, label),
      ),
    );
    expect(shack).toBeLessThan(antenna);
    expect(watts).toBeWithinPercent(100 * 10 ** (-lossDb / 10), 1);
    await expectPresentable(page, "feedline-ends");

    await button(page, "Tune").click();
    await expect.poll(offBy).toBeLessThan(1.5);
    await button(page, "Feedline subtracted").click();
    await expect.poll(offBy).toBeGreaterThan(20);
    await page.keyboard.press("f");
    await expect.poll(offBy).toBeLessThan(1.5);

    await restart();
    await button(page, "Feedline subtracted").waitFor();
    await openTask(page, "Shack and antenna");
    await button(page, "Use Roof <b>north</b>").waitFor();
  });

  test("a cable on clip leads is measured, saved and subtracted, and shows the antenna without the short", async () => {
    const { page } = await openDemo();
    await choose(page, "Demo cable", "No cable");
    const impedance = () => numbersOf(page, "Impedance at target");
    await expect.poll(impedance).toHaveLength(2);
    const own = await impedance();
    const offBy = async () => Math.hypot(...(await impedance()).map((ohms, i) => ohms - own[i]));

    await choose(page, "Demo cable", "RG-58 on clip leads");
    await expect.poll(offBy).toBeGreaterThan(20);
    await openTask(page, "Measure a cable");
    await choose(page, "Type of cable", "RG-58C/U");
    await typeInto(page, "Length", "16.8");
    await page.getByText("The sweep will be 1.000 MHz to 60.000 MHz, in 201 points.").waitFor();
    await sweepBothEnds(page, () => expectPresentable(page, "feedline-short-guide"));
    await page.getByText(/^Of 100 W on 40 m, 8\d W reach the antenna\. That is as good as new RG-58C\/U\.$/).waitFor();
    await page.getByText(/the short looks like 1[12]\d nH/).waitFor();
    expect((await numbersOf(page, "Z0"))[0]).toBeWithinPercent(50.4, 1);
    expect((await numbersOf(page, "Velocity factor"))[0]).toBeWithinPercent(0.655, 1);
    await expectPresentable(page, "feedline-clip-leads");

    await button(page, "Save and subtract").click();
    await untilIdle(page);
    await button(page, "Tune").click();
    // The short's 120 nH are 5.4 Ω here.
    await expect.poll(offBy).toBeLessThan(2.5);
  });

  test("on a phone, a cable that is measured again shows that water got in", async () => {
    const { page } = await openDemo(PHONE);
    await button(page, "All workspaces").click();
    await choose(page, "Demo cable", "Good RG-213");
    await openTask(page, "Measure a cable");
    await choose(page, "Type of cable", "RG-213");
    await typeInto(page, "Length", "23.4");
    await sweepBothEnds(page, () => expectPresentable(page, "feedline-short-guide-phone"));
    await typeInto(page, "Name", "Roof");
    await button(page, "Save and subtract").click();

    await button(page, "Measure Roof again").click();
    await choose(page, "Demo cable", "Wet RG-213");
    await expectPresentable(page, "feedline-again-phone");
    await sweepBothEnds(page);
    await page.getByText(/Worse than on \d{4}-\d\d-\d\d: .* water getting in/).waitFor();
    await expectPresentable(page, "feedline-worse-phone");
    await button(page, "Save and subtract").click();
    const cables = page.getByRole("list", { name: "My cables" }).getByRole("listitem");
    await expect
      .poll(async () => (await cables.allTextContents()).map((text) => text.includes("Worse")))
      .toEqual([true, false]);
    await expectPresentable(page, "feedline-history-phone");
  });

  test("in a small window: a dent is located, two files are measured, and cables are kept", async () => {
    const home = scratchFolder();
    const newer = '{"format": "feedpoint-cable", "version": 9}';
    mkdirSync(join(home, "cables"));
    writeFileSync(join(home, "cables/future.cable.json"), newer);
    const { page } = await openDemo({ home, ...SMALL });

    await choose(page, "Demo cable", "Dented RG-58");
    await connect(page, "Open");
    await openTask(page, "Distance to fault");
    await typeInto(page, "Rough length", "20");
    await button(page, "Sweep").click();
    const events = page.getByRole("list", { name: "Events" }).getByRole("listitem");
    await expect
      .poll(() => events.allTextContents())
      .toEqual([
        expect.stringMatching(/^impedance drops at (7\.[89]|8\.0)\d m/),
        expect.stringMatching(/^open end at 18\.[456]\d m/),
      ]);
    await expectPresentable(page, "feedline-faults-small");

    await openTask(page, "Measure a cable");
    await typeInto(page, "Velocity factor", "0,91");
    await button(page, "Start").click();
    for (const [end, sweep] of Object.entries(endsOf([{ kind: KINDS.window, lengthM: 18 }], gridOf(1, 30)))) {
      await page.getByRole("img", { name: new RegExp(`far end ${end}`) }).waitFor();
      const file = { name: `${end}.s1p`, mimeType: "text/plain", buffer: Buffer.from(touchstoneOf(sweep)) };
      await chooseFile(page, button(page, "File…"), file);
    }
    await page.getByText("Method: open and short").waitFor();
    expect((await numbersOf(page, "Z0"))[0]).toBeWithinPercent(405, 1);
    expect((await numbersOf(page, "Length"))[0]).toBeWithinPercent(18, 1);
    await expectPresentable(page, "feedline-result-small");

    await connect(page, "Antenna");
    await openTask(page, "Library");
    await typeInto(page, "Search", "rg 58");
    await expect.poll(() => button(page, /^Use /).count()).toBe(3);
    await expectPresentable(page, "feedline-library-small");
    await button(page, "Use RG-58C/U").click();
    await page.getByRole("radiogroup", { name: "Feedline" }).getByText("Add").click();
    await button(page, "Feedline added").waitFor();

    await button(page, "From a data sheet…").click();
    await typeInto(page, "Name", "Flea market");
    await typeInto(page, "Length", "12");
    await typeInto(page, "Loss 1, dB per 100 m", "3,2");
    await expectPresentable(page, "feedline-data-sheet-small");
    await button(page, "Save").click();
    const name = "12.00 m of Flea market";
    const exported = await download(page, button(page, `Export ${name}`));
    await button(page, `Delete ${name}`).click();
    await button(page, "Undo").click();
    await chooseFile(page, button(page, "Import…"), {
      name: exported.name,
      mimeType: "application/json",
      buffer: exported.bytes,
    });
    await expect.poll(() => button(page, `Use ${name}`).count()).toBe(2);
    await page.getByText(/future\.cable\.json was written by a newer Feedpoint/).waitFor();
    expect(readFileSync(join(home, "cables/future.cable.json"), "utf8")).toBe(newer);
    await expectPresentable(page, "feedline-ends-small");
  });
});
