import { describe, expect, test } from "vitest";
import {
  PHONE,
  button,
  card,
  chooseFile,
  download,
  expectPresentable,
  hasChromium,
  numbersIn,
  openDemo,
  openWindow,
  typeInto,
  untilIdle,
} from "#test/support/window";

const sentenceOf = (page) => card(page, "Answer").locator("strong").textContent();
const expectSentence = (page, words) => expect.poll(() => sentenceOf(page)).toMatch(words);

async function choosePart(page, name) {
  if (await button(page, "Another part").isVisible()) await button(page, "Another part").click();
  await button(card(page, "Kind of part"), new RegExp(`^${name}`)).click();
  await card(page, name).waitFor();
}

async function switchTo(page, analyzer) {
  await page.keyboard.press("a");
  await button(page, analyzer).click();
  await page.locator("dialog").waitFor({ state: "detached" });
}

async function openParts(options?) {
  const { page } = await openDemo({ locale: "en-GB", ...options });
  if (options?.isMobile) await button(page, "All workspaces").click();
  await button(page, "Parts").click();
  return page;
}

describe.runIf(hasChromium)("the Parts workspace", () => {
  test("measures the demo's choke, keeps and compares it, and leaves the antenna alone", async () => {
    const page = await openParts();
    await expectPresentable(page, "parts-kinds");
    await choosePart(page, "Choke");
    // 85 µH, 4.2 kΩ and 1.4 pF in parallel: |Z| is 950 Ω at 1.8 MHz, and R is 770 Ω at 3.5, 1.6 kΩ at 5.35 and 2.4 kΩ at 7.
    await expectSentence(page, /^Good from 40 to 10 m, fair on 60 m, reactive on 80 m, poor on 160 m$/);
    await page.getByRole("row", { name: /^20 m 4\.2 kΩ 4\.2 kΩ .* good$/ }).waitFor();
    await expectPresentable(page, "parts-choke");
    await button(page, "Keep").click();

    await page.getByRole("radio", { name: "On port 1" }).check();
    await page.getByText("Above 2 kΩ a reading on port 1 alone is rough.").waitFor();
    await expectPresentable(page, "parts-choke-reflect");
    await button(page, "Keep").click();
    await button(page, "Sessions").click();
    for (const name of ["Sweep 1", "Sweep 2"]) await page.getByRole("checkbox", { name: `Compare ${name}` }).check();
    await expectPresentable(page, "parts-session");
    await page.getByRole("radio", { name: "Compare (2)" }).check();
    await page.getByRole("row", { name: /^\|Z\| on 20 m 4\.2 kΩ 4\.\d kΩ/ }).waitFor();
    await expectPresentable(page, "parts-compare");

    await button(page, "Tune").click();
    await expectPresentable(page, "parts-in-the-way");
    await button(page, "Back to the antenna").click();
    await page
      .getByText(/Shorten each leg/)
      .first()
      .waitFor();
  });

  test("cuts the demo's stub by following the advice", async () => {
    const page = await openParts();
    await choosePart(page, "Stub");
    await expectSentence(page, /^Cut \d\d cm; take \d\d cm first$/);
    await expectPresentable(page, "parts-stub");
    let cuts = 0;
    for (; (await sentenceOf(page)).startsWith("Cut"); cuts++) {
      await button(page, /^I have cut/).click();
      await untilIdle(page);
    }
    expect(await sentenceOf(page)).toBe("On target: cut no more");
    expect(cuts).toBeLessThanOrEqual(4);
    const [resonanceMhz] = numbersIn(
      await card(page, "Answer")
        .getByText(/^It is a quarter wave/)
        .textContent(),
    );
    expect(resonanceMhz).toBeWithinPercent(7.1, 0.25);
  });

  test.each([
    ["desk", {}],
    ["phone", PHONE],
  ])("answers for every other kind, on a %s", async (screen, options) => {
    const page = await openParts(options);
    const ANSWERS = {
      Transformer: /^Loses 0\.\d dB on \d+ m: 1\d W of 100 become heat$/,
      Coil: /^4\.[67]\d µH, Q .*, self-resonant at 6[01]\.\d MHz$/,
      Capacitor: /^2[12]\d pF, .*self-resonant at 9[01]\.\d MHz$/,
      Filter: /^Low-pass, 0\.\d dB loss, 3 dB at 8\.\d\d MHz; \d\d dB down at 14\.3 MHz$/,
      Trap: /^Resonant at 14\.31 MHz, Q 140$/,
    };
    for (const [name, words] of Object.entries(ANSWERS)) {
      await choosePart(page, name);
      await expectSentence(page, words);
      await expectPresentable(page, `parts-${name.toLowerCase()}-${screen}`);
    }
    await button(page, "Squeeze the turns").click();
    await expectSentence(page, /^Resonant at 14\.27 MHz/);
    if (!options.isMobile) return;
    await button(page, "Analyzer, files and settings").click();
    await button(page, "Phone view").click();
    await expectSentence(page, /^Resonant at 14\.27 MHz/);
    await expectPresentable(page, "parts-phone-view");
  });

  test("reads a file without an analyzer, and reports it", async () => {
    const { page } = await openWindow();
    await button(page, "Parts").click();
    await choosePart(page, "Choke");
    // 2400 Ω in series: S11 = 0.96 and S21 = 0.04.
    const rows = Array.from({ length: 31 }, (_, i) => `${i + 1} 0.96 0 0.04 0 0 0 0 0\n`);
    const file = {
      name: "beads.s2p",
      mimeType: "text/plain",
      buffer: Buffer.from(`# MHz S RI R 50\n${rows.join("")}`),
    };
    await chooseFile(page, button(page, "Open a sweep file"), file);
    await expectSentence(page, /^Good from 160 to 10 m$/);
    await button(page, "Keep").click();
    await button(page, "Sessions").click();
    const report = await download(page, button(page, "Report"));
    expect(report.name).toBe("beads.html");
    expect(report.bytes.toString()).toContain("Good from 160 to 10 m.");
  });

  test("gives no answer from raw readings, and offers the calibration with a through", async () => {
    const page = await openParts();
    const dialog = page.getByRole("dialog");
    await switchTo(page, "NanoVNA V2 (raw)");
    await choosePart(page, "Transformer");
    await page.getByRole("radio", { name: "Back to back" }).check();
    await card(page, "Answer").getByText("These readings are raw").waitFor();
    await expectPresentable(page, "parts-raw");
    await button(page, "Calibrate with a through").click();
    await button(dialog, "Start").click();
    const ENDS = { short: "short", open: "open", load: "load", isolation: "load", through: "through" };
    for (const [standard, end] of Object.entries(ENDS)) {
      await button(dialog, `Measure the ${standard}`).waitFor();
      await dialog.getByLabel("Connected at the end").selectOption(end);
      await untilIdle(page);
      await button(dialog, `Measure the ${standard}`).click();
    }
    await button(dialog, /^Save/).click();
    await expectSentence(page, /^Loses 0\.[67] dB/);
  });

  test("says that an analyzer with one port cannot measure a filter", async () => {
    const page = await openParts();
    await switchTo(page, "RigExpert AA-600");
    await choosePart(page, "Filter");
    await expect.poll(() => card(page, "Answer").textContent()).toMatch(/has no second port\. A filter needs two/);
    await choosePart(page, "Coil");
    await typeInto(page, "Wanted L", "10");
    await page.getByText(/10\.0 µH takes 43\.\d turns/).waitFor();
  });
});
