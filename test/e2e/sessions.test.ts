import { readFileSync, truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { newKeptSweep } from "#main/store/sessions/encode";
import { SessionLibrary } from "#main/store/sessions/library";
import { libraryFeedline } from "#shared/feedline/feedline";
import { readSweep } from "#shared/formats/read";
import { fixture, scratchFolder } from "#test/support/folders";
import { circuit, keptSweep, sessionOf } from "#test/support/sessions";
import {
  SMALL,
  button,
  chooseFile,
  closeDialog,
  download,
  expectPresentable,
  field,
  hasChromium,
  openDemo,
  openWindow,
  untilIdle,
} from "#test/support/window";

const row = (page, name) => page.getByRole("listitem", { name, exact: true });
const showPage = (page, name) => page.getByRole("radio", { name }).check();
const entries = (page) => page.locator(".library-entry b").allTextContents();
const untilSaved = (page) => page.locator(".save-state").getByText("Saved", { exact: true }).waitFor();
const untilOpen = (page, name) => expect.poll(() => field(page, "Session name").inputValue()).toBe(name);
const cellsOf = (page, label) =>
  page.getByRole("row").filter({ hasText: label }).first().getByRole("cell").allInnerTexts();

/** A dipole that fell 25 kHz a day from 7.1 MHz, and the same in spring. */
async function homeWithSessions() {
  const home = scratchFolder();
  const library = SessionLibrary.at(home);
  const day = (i) => keptSweep(String(i), { minute: i * 1440, raw: circuit({ resonanceHz: 7.125e6 - i * 25e3 }) });
  const autumn = await library.add(sessionOf([1, 2, 3, 4].map(day), { name: "Autumn", notes: "Over the ash tree" }));
  const wet = keptSweep("wet", { raw: circuit({ resonanceHz: 7e6, ohms: 75 }) });
  await library.add(sessionOf([wet], { name: "Spring" }));
  return { home, autumnPath: library.pathOf(autumn.id) };
}

describe.runIf(hasChromium)("sessions in the window", () => {
  test("sweeps and notes outlive a crash, and are compared and reported", async () => {
    const { page, restart } = await openDemo();
    await page.getByText("Live (simulated)", { exact: true }).waitFor();
    await page.keyboard.press("k");
    await page.getByText(/Saved “Sweep 1”/).waitFor();
    await button(page, "Sessions").click();
    await button(page, "Keep").click();
    await field(row(page, "Sweep 2"), "Note").fill("after the rain");
    await field(page, "Session name").fill("<b>Roof</b>");
    await field(page, "Notes").pressSequentially("9 m high");
    await untilSaved(page);
    await expectPresentable(page, "sessions-kept");

    await restart("SIGKILL");
    await button(page, "Sessions").click();
    await expect.poll(() => field(page, "Notes").inputValue()).toBe("9 m high");
    await expect.poll(() => field(row(page, "Sweep 2"), "Note").inputValue()).toBe("after the rain");
    await expect.poll(() => entries(page)).toEqual(["<b>Roof</b>"]);

    for (const name of ["Sweep 1", "Sweep 2"]) await page.getByLabel(`Compare ${name}`).check();
    await showPage(page, "Compare (2)");
    await expect
      .poll(() => cellsOf(page, "Resonance"))
      .toEqual([expect.stringMatching(/^6\.\d+ MHz/), expect.any(String)]);
    await expectPresentable(page, "sessions-compare");
    const leastSwr = /^[\d.]+/.exec((await cellsOf(page, "Least SWR"))[1])[0];

    const { name, bytes } = await download(page, button(page, "Report"));
    expect(name).toBe("b Roof b.html");
    const report = await page.context().browser().newPage();
    await report.setContent(String(bytes));
    expect(await report.getByRole("heading", { level: 1 }).innerText()).toBe("<b>Roof</b>");
    for (const words of ["9 m high", "after the rain", leastSwr])
      expect(await report.innerText("body")).toContain(words);
    expect(String(await report.pdf())).toMatch(/^%PDF/);
  });

  test("pitfall: the library, comparing across sessions and the history fit a small window, with no analyzer", async () => {
    const { page } = await openWindow({ home: (await homeWithSessions()).home, ...SMALL });
    await button(page, "Sessions").click();
    await expect.poll(() => entries(page)).toEqual(["Spring", "Autumn"]);
    await expectPresentable(page, "sessions-none-open");
    await page.getByLabel("Sort by").selectOption("Name");
    await expect.poll(() => entries(page)).toEqual(["Autumn", "Spring"]);
    await page.getByRole("searchbox").fill("ASH");
    await expect.poll(() => entries(page)).toEqual(["Autumn"]);
    await page.getByRole("searchbox").clear();

    await button(page, /^Autumn/).click();
    await page.getByLabel("Compare Sweep 1").check();
    await expectPresentable(page, "sessions-small");
    await showPage(page, "Over time");
    await page.getByRole("region", { name: "Resonance over time" }).waitFor();
    await expectPresentable(page, "sessions-over-time");
    await showPage(page, "Sweeps");
    await button(page, /^Spring/).click();
    await page.getByLabel("Compare Sweep wet").check();
    await showPage(page, "Compare (2)");
    await expect.poll(() => cellsOf(page, "Resonance")).toEqual(["7.100 MHz", "7.000 MHz (−100 kHz)"]);
    await expectPresentable(page, "sessions-compare-small");

    await showPage(page, "Sweeps");
    await button(page, "More about Sweep wet").click();
    await expectPresentable(page, "sessions-sweep-dialog");
    expect(String((await download(page, button(page, ".s1p"))).bytes)).toContain("Session: Spring");
    await closeDialog(page);
    await button(page, "Show").click();
    await page.getByRole("region", { name: "SWR", exact: true }).getByText("Sweep wet").first().waitFor();
    await expectPresentable(page, "sessions-shown-in-tune");
  });

  test("a two-port's export says when its correction left out S12 and S22", async () => {
    const home = scratchFolder();
    const { sweep } = readSweep(readFileSync(fixture("awkward/low-pass.s2p")), "low-pass.s2p");
    const feedline = { feedline: libraryFeedline("RG-213", 0.1), mode: "subtract" };
    await SessionLibrary.at(home).add(sessionOf([newKeptSweep(sweep, { feedline }, { name: "Filter" })]));
    const { page } = await openWindow({ home });
    await button(page, "Sessions").click();
    await button(page, /^Dipole/).click();
    await button(page, "More about Filter").click();
    const notice = page.getByText("S12 and S22 are left out");
    await notice.waitFor();
    await expectPresentable(page, "sessions-two-port-export");
    await page.getByRole("switch", { name: "Raw readings" }).check();
    await notice.waitFor({ state: "detached" });
    const { bytes } = await download(page, button(page, ".s2p"));
    expect(readSweep(bytes, "raw.s2p").sweep.s22).toEqual(sweep.s22);
  });

  test("sessions are imported, duplicated, deleted and brought back, and damage is met with an offer", async () => {
    const { home, autumnPath } = await homeWithSessions();
    truncateSync(autumnPath, readFileSync(autumnPath).length - 100);
    const { page } = await openWindow({ home, ...SMALL });
    await button(page, "Sessions").click();
    await button(page, /^Autumn.*Damaged/).waitFor();
    expect(await button(page, /Damaged/).count()).toBe(1);
    await expectPresentable(page, "sessions-damaged-in-library");
    await button(page, /^Autumn/).click();
    await page.getByText("3 of 4 sweeps can be recovered").waitFor();
    await expectPresentable(page, "sessions-damaged");
    await button(page, "Recover").click();
    await page.getByRole("heading", { name: "3 sweeps" }).waitFor();
    await page.getByText(/Not recovered from .*the sweep/).waitFor();
    await expect.poll(() => entries(page)).toEqual(["Autumn (recovered)", "Spring", "Autumn"]);

    const fileOf = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
    await chooseFile(page, button(page, "Import"), [
      fileOf("mail.feedpoint", readFileSync(fixture("stored/session-1.feedpoint"))),
      fileOf("old.s1p", "# MHz S RI R 50\n7.0 0.6 -0.3\n7.1 0.2 0\n7.2 0.6 0.3\n"),
    ]);
    await row(page, "old").getByText("SWR 1.50 at 7.100 MHz").waitFor();
    await untilIdle(page);
    await button(page, "Duplicate this session").click();
    await untilOpen(page, "Dipôle 40 m (2)");
    await expect.poll(() => entries(page)).toContain("Dipôle 40 m (2)");
    await button(page, "Delete this session").click();
    await expect.poll(() => entries(page)).not.toContain("Dipôle 40 m (2)");
    await button(page, "Undo").click();
    await untilOpen(page, "Dipôle 40 m (2)");
    await untilSaved(page);
    const exported = await download(page, button(page, "Export this session"));
    expect([exported.name, String(exported.bytes).match(/"record":"sweep"/g).length]).toEqual([
      "Dipôle 40 m (2).feedpoint",
      3,
    ]);

    const library = SessionLibrary.at(home);
    truncateSync(library.pathOf(await library.find("Dipôle 40 m (2)")), 10);
    await field(page, "Notes").fill("typed after the damage");
    await page.getByText("Not saved", { exact: true }).waitFor();
    await expectPresentable(page, "sessions-not-saved");
    await button(page, "Save as a new session").click();
    await untilOpen(page, "Dipôle 40 m (2) (rescued)");
    await untilSaved(page);
    const rescued = await library.file(await library.find("Dipôle 40 m (2) (rescued)")).read();
    expect([rescued.notes, rescued.sweeps.length]).toEqual(["typed after the damage", 3]);
  });
});
