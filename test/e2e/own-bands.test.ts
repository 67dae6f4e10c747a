import { describe, expect, test } from "vitest";
import {
  PHONE,
  button,
  card,
  closeDialog,
  download,
  expectPresentable,
  field,
  hasChromium,
  openDemo,
} from "#test/support/window";

const NAME = "=<i>CB";

const chips = (page) => page.getByRole("group", { name: "Band", exact: true });
const pressedChips = (page) => chips(page).getByRole("button", { pressed: true }).allTextContents();

async function openBandSettings(page) {
  await button(page, "Settings").click();
  await page.getByText(/^Bands: add your own/).click();
}

async function addBand(page, name, start, stop) {
  const form = page.getByRole("group", { name: "New band" });
  await field(form, "New band's name").fill(name);
  await field(form, "Start").fill(start);
  await field(form, "Stop").fill(stop);
  await button(form, "Add").click();
}

describe.runIf(hasChromium)("own bands in the window", () => {
  test("an added band is a chip, a target, a shading and a row of the report, and outlives a restart", async () => {
    const { page, restart } = await openDemo();
    await openBandSettings(page);
    await addBand(page, "40m", "26.965", "27.405");
    await page.getByText("There is already a band called “40 m”").waitFor();
    await expectPresentable(page, "bands-refused");
    await addBand(page, NAME, "26.965", "27405");
    await addBand(page, "868 MHz", "863", "870");
    await page.getByRole("switch", { name: "60 m", exact: true }).uncheck();
    await expectPresentable(page, "bands-settings");
    await closeDialog(page);

    await restart();
    await expect
      .poll(async () => (await chips(page).locator(".band-row > *").allTextContents()).join())
      .toMatch(/^160 m,80 m,40 m,.*12 m,=<i>CB,10 m,.*70 cm,868 MHz/);
    await chips(page).getByRole("combobox", { name: "More bands" }).selectOption({ label: "868 MHz" });
    await expect.poll(() => field(page, "Target").inputValue()).toBe("866.500 MHz");
    await button(chips(page), "10 m").click();
    await expect.poll(() => pressedChips(page)).toEqual(["10 m"]);
    await button(chips(page), NAME).click();
    await expect.poll(() => pressedChips(page)).toEqual([NAME]);
    await expect.poll(() => field(page, "Target").inputValue()).toBe("27.185 MHz");
    await card(page, "SWR").getByText(NAME).waitFor();
    await expectPresentable(page, "bands-chosen");

    // The sweep on show may still be that of the band before.
    await button(page, "Sweep once").click();
    await button(page, "Run").waitFor();
    await button(page, "Keep").click();
    await page.getByText(/Saved “Sweep 1”/).waitFor();
    await button(page, "Sessions").click();
    const { name, bytes } = await download(page, button(page, "Report"));
    expect(name).not.toMatch(/[<>/]/);
    const report = await page.context().browser().newPage();
    await report.setContent(String(bytes));
    await report.getByRole("rowheader", { name: NAME, exact: true }).waitFor();

    await openBandSettings(page);
    await button(page, `Remove ${NAME}`).click();
    await field(page, `${NAME} start`).waitFor({ state: "detached" });
    await button(page.getByRole("dialog"), "Undo").click();
    await expect.poll(() => field(page, `${NAME} stop`).inputValue()).toBe("27.405 MHz");
  });

  test("the phone offers an added band, and not a hidden one", async () => {
    const { page } = await openDemo(PHONE);
    await button(page, "All workspaces").click();
    await button(page, "Analyzer, files and settings").click();
    await openBandSettings(page);
    await addBand(page, "Marine", "156", "162.025");
    await page.getByRole("switch", { name: "60 m", exact: true }).uncheck();
    await expectPresentable(page, "bands-settings-phone");
    await closeDialog(page);
    await page.reload();
    const options = page.getByRole("combobox", { name: "Band", exact: true }).getByRole("option");
    await expect.poll(async () => (await options.allTextContents()).join()).toMatch(/^160 m,80 m,40 m,.*2 m,Marine/);
  });
});
