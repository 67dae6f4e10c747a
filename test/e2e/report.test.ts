import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { SessionLibrary } from "#main/store/sessions/library";
import { DEFAULT_JOB } from "#shared/bench/job";
import { applyFeedline, libraryFeedline } from "#shared/feedline/feedline";
import { readSweep } from "#shared/formats/read";
import { sessionReport } from "#shared/report/report";
import { bandsOf } from "#shared/rf/bands";
import { complex } from "#shared/rf/complex";
import { formatMoment } from "#shared/rf/format";
import { ROOT, scratchFolder } from "#test/support/folders";
import { launchChromium } from "#test/support/host";
import { circuit, keptSweep, sessionOf as librarySession } from "#test/support/sessions";
import {
  button,
  card,
  closeDialog,
  download,
  expectPresentable,
  field,
  figure,
  hasChromium,
  openDemo,
  openWindow,
  untilIdle,
} from "#test/support/window";
import * as circuits from "../shared/parts/circuits";
import { antenna, keep, sessionOf } from "../shared/report/sessions";

function keepForEyes(name, bytes) {
  const folder = process.env.FEEDPOINT_SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), bytes);
}

async function pageOf(browser, html) {
  const page = await browser.newPage();
  await page.setContent(String(html));
  return page;
}

/** How many sheets it takes on A4 and on Letter. */
async function sheetsOf(page, name) {
  const counts = [];
  for (const format of ["A4", "Letter"]) {
    const pdf = await page.pdf({ format, printBackground: true });
    keepForEyes(`report-${name}-${format}.pdf`, pdf);
    counts.push(pdf.toString("latin1").match(/\/Type \/Page\b/g).length);
  }
  return counts;
}

/** All of HF behind a feedline, with four wanted bands, markers, steps, a network and notes. */
function endFed() {
  const { sweep } = readSweep(readFileSync(join(ROOT, "resources/examples/end-fed-hf.s1p")), "end-fed-hf.s1p");
  const feedline = libraryFeedline("RG-213", 20);
  const inShack = applyFeedline(sweep, { feedline, mode: "add" }).sweep;
  const steps = [-0.3, -0.1].map((changeM) => ({ changeM, before: { ...sweep, origin: antenna(7e6).origin } }));
  const bands = [7.1e6, 14.175e6, 21.225e6, 28.5e6].map((targetHz) => ({ targetHz }));
  const job = {
    markers: [7e6, 7.2e6, 14e6],
    trim: { antenna: "end-fed", bands, steps },
    match: { ...DEFAULT_JOB.match, network: { id: "hand", elements: [{ type: "transformer", impedanceRatio: 4 }] } },
  };
  const kept = keep(inShack, { correction: { feedline: { feedline, mode: "subtract" } } });
  return sessionOf([kept], job, { name: "End-fed over the garden", notes: "9 m high, sloping to 3 m.\nDry." });
}

function choke() {
  const part = { kind: "choke", fixture: "series" };
  const sweep = circuits.betweenPorts(() => circuits.inSeries(complex(2400, 900)), 1e6, 55e6);
  return sessionOf([keep(sweep, { part })], { part }, { name: "Choke" });
}

const dipole = () => sessionOf([keep(antenna(6.9e6))], { trim: { antenna: "dipole", steps: [] } });

describe.runIf(hasChromium)("a report on one sweep", () => {
  test.each([
    ["dipole", dipole, {}],
    ["compared", dipole, { held: antenna(6.7e6) }],
    ["end-fed", endFed, {}],
    ["choke", choke, {}],
  ])("fits one sheet, and its width: %s", async (name, session, options) => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await pageOf(browser, sessionReport(session(), { bands: bandsOf(1), units: "metric", ...options }));
    expect(await sheetsOf(page, name)).toEqual([1, 1]);
    keepForEyes(`report-${name}.png`, await page.screenshot({ fullPage: true }));
    // A4 within its margins
    await page.setViewportSize({ width: 703, height: 1000 });
    await page.emulateMedia({ media: "print" });
    const overflowing = (sections) => sections.filter((one) => one.scrollWidth > one.clientWidth + 1).length;
    expect(await page.locator("section, main").evaluateAll(overflowing)).toBe(0);
  });

  test("says what the window says of a sweep that was never kept, and compares the held trace", async () => {
    const { page } = await openDemo();
    await page.keyboard.press("h");
    await field(page, /changed each leg/i).fill("20");
    await button(page, "Shorter").click();
    await page.getByText(/Shorten each leg by [23]\d cm/).waitFor();
    await button(page, "Hold").click();
    await untilIdle(page);
    const advice = await page.locator(".advice-words").textContent();
    const figures = [await figure(page, "SWR at target"), await figure(page, "Resonance")];

    await button(page, /^Export/).click();
    await expectPresentable(page, "export-dialog");
    const { bytes } = await download(page, button(page, "Report"));
    const report = await pageOf(page.context().browser(), bytes);
    const text = await report.innerText("body");
    for (const words of [advice, ...figures, "Give or take"]) expect(text).toContain(words);
    expect(await report.locator(".differences tbody th").allInnerTexts()).toEqual([
      "Held (simulated)",
      "Sweep 1 (simulated)",
    ]);
    expect(await sheetsOf(report, "demo")).toEqual([1, 1]);
  });
});

describe.runIf(hasChromium)("pictures and comparisons", () => {
  test("a picture carries the antenna's name, the date and the target", async () => {
    const { page } = await openDemo();
    await button(page, "Keep").click();
    await page.getByText(/Saved “Sweep 1”/).waitFor();
    await button(page, "Sessions").click();
    await field(page, "Session name").fill("Roof <dipole> & mast");
    await page.locator(".library-entry", { hasText: "Roof" }).waitFor();
    await button(page, "Tune").click();
    for (const title of ["SWR", "Smith chart"]) {
      await button(page, `${title} as a table or a picture`).click();
      const svg = await download(page, button(page, "Save SVG"));
      expect(svg.name).toMatch(new RegExp(`^Roof.*mast ${title}\\.svg$`));
      const picture = await pageOf(page.context().browser(), svg.bytes);
      expect((await picture.locator("text").allTextContents()).slice(0, 2)).toEqual([
        `Roof <dipole> & mast: ${title}`,
        expect.stringMatching(/^Simulated \d{4}-\d\d-\d\d \d\d:\d\d · Target 7\.100 MHz$/),
      ]);
      expect(await picture.locator("text").allTextContents()).toContain(title === "SWR" ? "Target" : "T");
      const png = (await download(page, button(page, "Save PNG"))).bytes;
      keepForEyes(`picture-${title}.png`, png);
      expect(png.readUInt32BE(20)).toBe(2 * Number(/height="(\d+)"/.exec(svg.bytes)[1]));
      await closeDialog(page);
    }
  });

  test("two sessions are named in the legend, the picture and the report", async () => {
    const home = scratchFolder();
    const library = SessionLibrary.at(home);
    const sweeps = [keptSweep("1"), keptSweep("1", { minute: 60, raw: circuit({ resonanceHz: 7e6 }) })];
    await library.add(librarySession([sweeps[0]], { name: "Autumn" }));
    await library.add(librarySession([sweeps[1]], { name: "Spring" }));
    const { page } = await openWindow({ home });
    await button(page, "Sessions").click();
    for (const name of ["Autumn", "Spring"]) {
      await button(page, new RegExp(`^${name}`)).click();
      await expect.poll(() => field(page, "Session name").inputValue()).toBe(name);
      await page.getByLabel("Compare Sweep 1").check();
    }
    await page.getByRole("radio", { name: "Compare (2)" }).check();
    const names = ["Autumn: Sweep 1", "Spring: Sweep 1"];
    for (const name of names) await card(page, "SWR").locator(".chart-legend").getByText(name).waitFor();
    await expectPresentable(page, "compare-two-sessions");

    await button(page, "SWR as a table or a picture").click();
    const svg = String((await download(page, button(page, "Save SVG"))).bytes);
    for (const words of [...names, "Autumn and Spring", ...sweeps.map(({ takenAt }) => formatMoment(takenAt))])
      expect(svg).toContain(words);
    await closeDialog(page);

    const report = await pageOf(page.context().browser(), (await download(page, button(page, "Report"))).bytes);
    const rows = await report.locator(".differences tbody tr").allInnerTexts();
    expect(rows).toEqual([
      expect.stringMatching(/^Autumn: Sweep 1\s+7\.100 MHz/),
      expect.stringMatching(/^Spring: Sweep 1\s+7\.000 MHz\s+\(−100 kHz\)/),
    ]);
  });
});
