import { describe, expect, test } from "vitest";
import { CALCULATORS } from "#shared/calculators/catalog";
import { button, choose, expectPresentable, field, figure, hasChromium, openWindow } from "#test/support/window";

async function openTools(options?) {
  const { page } = await openWindow(options);
  await button(page, "Tools").click();
  await page.getByRole("radio", { name: "Metres" }).check();
  const expectFigure = (label, value) => expect.poll(() => figure(page, label)).toBe(value);
  return { page, expectFigure };
}

describe.runIf(hasChromium)("the Tools workspace", () => {
  test("answers as the user types, and shows no figure for text that it cannot read", async () => {
    const { page, expectFigure } = await openTools({ colorScheme: "dark" });
    await field(page, "SWR").fill("3");
    await expectFigure("Return loss", "6.02 dB");
    await field(page, "SWR").fill("0.5");
    await expectFigure("Return loss", "–");
    await page.getByText("It must be at least 1.").waitFor();
    await expectPresentable(page, "tools-bad-text");

    await choose(page, "Mismatch known as", "Wattmeter readings");
    await field(page, "Reflected power").fill("25");
    await expectFigure("SWR", "3.00");

    await button(page, "SWR through a loss").click();
    await choose(page, "Find", "SWR at the antenna");
    await field(page, "SWR at the shack").fill("5");
    await page.getByRole("alert").getByText("No antenna can read SWR 5.00 behind 3.00 dB").waitFor();
    await expectFigure("SWR at the antenna", "–");
    await expectPresentable(page, "tools-impossible");

    await button(page, "Line and load").click();
    await choose(page, "Line", "Z0, velocity factor and loss");
    await field(page, "Length").fill("0.286 wl");
    await field(page, "Load").fill("100 + j150");
    await expectFigure("Input impedance", "7.295 − j0.275 Ω");
    await expectPresentable(page, "tools-line-dark");

    await button(page, "SWR and power").click();
    await expectFigure("SWR", "3.00");
  });

  test("a change of units changes the answer's, and not what was typed", async () => {
    const { page, expectFigure } = await openTools();
    await button(page, "Two wires").click();
    await choose(page, "Find", "Spacing between centres");
    await field(page, "Wire diameter").fill("3");
    // 3 mm × cosh(450/119.92)
    await expectFigure("Spacing between centres", "63.98 mm");
    await page.getByRole("radio", { name: "Feet" }).check();
    await expectFigure("Spacing between centres", "2.519 in");
    await field(page, "Wire diameter").fill("0.1");
    await expectFigure("Spacing between centres", "2.133 in");
  });

  test("every calculator opens with an answer that is fit to show", async () => {
    const { page } = await openTools();
    for (const { name, title } of CALCULATORS) {
      await button(page, title).click();
      await page.getByRole("heading", { name: title, exact: true }).waitFor();
      expect(await page.locator(".figure-value").first().textContent()).toMatch(/\d/);
      await expectPresentable(page, `tools-${name}`);
    }
  });
});
