import { describe, expect, test } from "vitest";
import { SMALL, button, expectPresentable, field, hasChromium, openDemo, typeInto } from "#test/support/window";

const switchOf = (dialog, name) => dialog.getByRole("switch", { name });

async function openRanges(page) {
  await button(page, /^Custom/).click();
  return page.getByRole("dialog");
}

describe.runIf(hasChromium)("what is swept", () => {
  test("All HF is refined, may be logarithmic, and one band is even again", async () => {
    const { page } = await openDemo(SMALL);
    await button(page, "All HF").click();
    await expect.poll(() => button(page, "All HF").getAttribute("aria-pressed")).toBe("true");
    const dialog = await openRanges(page);
    expect(await switchOf(dialog, /around each dip/).isChecked()).toBe(true);
    await switchOf(dialog, /Logarithmic/).check();
    await expectPresentable(page, "ranges-dialog");
    await button(dialog, "Sweep").click();

    // On a logarithmic axis, 5 to 10 MHz is as wide as 10 to 20.
    const placeOf = async (label) => {
      const { x, width } = await page
        .locator(".recharts-xAxis-tick-labels")
        .first()
        .getByText(label, { exact: true })
        .boundingBox();
      return x + width / 2;
    };
    await expect
      .poll(
        async () => ((await placeOf("10")) - (await placeOf("5"))) / ((await placeOf("20")) - (await placeOf("10"))),
      )
      .toBeCloseTo(1, 1);
    await expectPresentable(page, "ranges-logarithmic");

    await button(page, "20 m").click();
    await expect.poll(() => button(page, "20 m").getAttribute("aria-pressed")).toBe("true");
    await openRanges(page);
    expect(await dialog.getByRole("switch", { checked: true }).count()).toBe(0);
  });

  test("a range is typed by centre and span", async () => {
    const { page } = await openDemo(SMALL);
    const dialog = await openRanges(page);
    await typeInto(dialog, "Centre", "14.1");
    await typeInto(dialog, "Span", "30");
    await dialog.getByText("would reach down to 0 Hz").waitFor();
    await typeInto(dialog, "Span", "200k");
    expect(await field(dialog, "Start").inputValue()).toBe("14.000 MHz");
    expect(await field(dialog, "Stop").inputValue()).toBe("14.200 MHz");
  });

  test("a new calibration starts out with every common band", async () => {
    const { page } = await openDemo(SMALL);
    await page.keyboard.press("c");
    const dialog = page.getByRole("dialog");
    await button(dialog, "New calibration").click();
    expect(await field(dialog, "Stop").inputValue()).toBe("480.000 MHz");
    await expectPresentable(page, "ranges-calibration");
    await button(dialog, "As swept now").click();
    expect(await field(dialog, "Stop").inputValue()).toBe("7.700 MHz");
  });
});
