import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { scratchFolder } from "#test/support/folders";
import {
  TALL,
  button,
  card,
  choose,
  chooseFile,
  closeDialog,
  download,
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

/** The rows and columns of a canvas that hold ink, as fractions of its sides. */
const inkOf = (page, name) =>
  card(page, name)
    .locator("canvas")
    .first()
    .evaluate((canvas) => {
      const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      // The sweep is blue, and the curve after the change green.
      const inked = [];
      for (let i = 0; i < width * height; i++)
        if (data[4 * i + 3] > 128 && data[4 * i + 2] > data[4 * i + 1]) inked.push(i);
      const lowest = inked.filter((i) => i >= inked.at(-1) - width).map((i) => (i % width) / width);
      const meanX = inked.reduce((sum, i) => sum + (i % width) / width, 0) / inked.length;
      return { count: inked.length, meanX, lowestX: lowest.reduce((sum, x) => sum + x, 0) / lowest.length };
    });

/** Z = 50·(1 + Γ)/(1 − Γ) of the antenna behind the simulator. */
function trueOhms(frequencyHz) {
  const { re, im } = new Simulator({ model: "h4" }).trueReflectionAt(frequencyHz);
  return [1 - re ** 2 - im ** 2, 2 * im].map((part) => (50 * part) / ((1 - re) ** 2 + im ** 2));
}

async function expectOhms(read, frequencyHz) {
  const [r, x] = trueOhms(frequencyHz);
  const error = async () => {
    const [shownR, shownX] = numbersIn(await read());
    return Math.hypot(shownR - r, shownX - x) / Math.hypot(r, x);
  };
  await expect.poll(error).toBeLessThan(0.01);
}

function fileWith(name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

describe.runIf(hasChromium)("the Tune workspace", () => {
  test("shows the demo's true figures, and follows a change of band", async () => {
    const { page } = await openWindow();
    await expectPresentable(page, "first-screen");
    await button(page, "Try the demo").click();
    await expectOhms(() => figure(page, "Impedance at target"), 7.1e6);
    await page.getByText("Simulated data").waitFor();

    // The demo dipole dips at 6.77 MHz, in a sweep from 6.5 to 7.7 MHz.
    await expect.poll(async () => (await inkOf(page, "SWR")).lowestX).toBeCloseTo((6.77 - 6.5) / 1.2, 1);
    await expect.poll(async () => (await inkOf(page, "Smith chart")).count).toBeGreaterThan(0);
    const smith = await inkOf(page, "Smith chart");

    await button(page, "15 m").click();
    await expectOhms(() => figure(page, "Impedance at target"), 21.225e6);
    // Its third harmonic is at 20.3 MHz, in a sweep from 19.7 to 22.8 MHz.
    await expect.poll(async () => (await inkOf(page, "SWR")).lowestX).toBeCloseTo((20.3 - 19.7) / 3.1, 1);
    await expect.poll(() => card(page, "SWR").locator(".chart-area").allTextContents()).toContain("15 m");
    await expect
      .poll(async () => Math.abs((await inkOf(page, "Smith chart")).meanX - smith.meanX))
      .toBeGreaterThan(0.02);

    // On 20 m it is a full wave, fed at a few kilohms.
    await button(page, "20 m").click();
    await page.getByText("The whole curve is above 100").waitFor();
  });

  test("has markers that are set, dragged, keyed and typed, and one cursor in all charts", async () => {
    const { page } = await openDemo(TALL);
    const plot = card(page, "SWR").getByRole("slider", { name: "Cursor" });
    await untilIdle(page);
    const box = await plot.boundingBox();
    const at = (megahertz) => [box.x + (box.width * (megahertz - 6.5)) / 1.2, box.y + box.height * 0.6];
    const markerMhz = async (n) => numbersIn(await field(page, `Frequency of marker ${n}`).inputValue())[0];
    const detail = (n) =>
      page
        .getByRole("group", { name: `Marker ${n}` })
        .locator(".marker-values > *")
        .allTextContents();

    await page.mouse.dblclick(...at(7.4));
    await expect.poll(() => markerMhz(1)).toBeCloseTo(7.4, 2);
    for (const name of ["SWR", "R, X and |Z|", "Smith chart"]) {
      const legend = card(page, name).locator(".chart-legend");
      await expect.poll(async () => numbersIn(await legend.textContent())[0]).toBeCloseTo(7.4, 2);
    }

    const handle = page.getByRole("slider", { name: "Marker 1" });
    await handle.hover();
    await page.mouse.down();
    await page.mouse.move(...at(6.9));
    await page.mouse.up();
    await expect.poll(() => markerMhz(1)).toBeCloseTo(6.9, 2);
    const dragged = await markerMhz(1);
    await handle.press("Shift+ArrowRight");
    await expect.poll(() => markerMhz(1)).toBeCloseTo(dragged + 0.06, 3);

    await typeInto(page, "Frequency of marker 1", "7,2");
    await expectOhms(async () => (await detail(1))[1], 7.2e6);
    await button(page, "Add a marker").click();
    await button(page.getByRole("group", { name: "Marker 2" }), "Go to the dip").click();
    await expect.poll(() => markerMhz(2)).toBeCloseTo(6.77, 1);
    await expect.poll(async () => (await detail(2)).at(-1)).toMatch(/Δ −4\d\d kHz/);
    await button(page, /All figures/).click();
    await expectPresentable(page, "all-figures");
  });

  test("swaps any chart for another, S21 included, and keeps the choice", async () => {
    const { page, restart } = await openDemo(TALL);
    const titles = () => page.locator(".tune-pane").getByRole("heading").allInnerTexts();
    await expect.poll(titles).toEqual(["SWR", "R, X and |Z| Ω", "Smith chart"]);

    await page.getByRole("combobox", { name: "Main chart" }).focus();
    await page.keyboard.press("ArrowDown");
    await expect.poll(titles).toEqual(["Smith chart", "R, X and |Z| Ω", "SWR"]);
    await page.keyboard.press("ArrowDown");
    await expect.poll(titles).toEqual(["R, X and |Z| Ω", "Smith chart", "SWR"]);

    await choose(page, "Connected at the end", "Through to port 2");
    await choose(page, "Main chart", "S21");
    await button(card(page, "S21"), "Measure S21 too").click();
    await button(page, "Add a marker").click();
    // A through passes everything.
    const s21 = () => page.getByRole("group", { name: "Marker 1" }).getByText(/^S21/).textContent();
    await expect.poll(async () => numbersIn(await s21())[1]).toBeCloseTo(0, 1);
    await expect.poll(async () => (await inkOf(page, "S21")).count).toBeGreaterThan(500);
    await expectPresentable(page, "s21");

    await restart();
    await expect.poll(titles).toEqual(["S21 dB", "Smith chart", "SWR"]);
  });

  test("offers a logarithmic axis for a wide sweep", async () => {
    const { page } = await openDemo();
    expect(await button(page, "Log").count()).toBe(0);
    await button(page, "All HF").click();
    const along = () =>
      page
        .locator(".mark")
        .first()
        .evaluate((line) => line.offsetLeft / line.offsetParent.offsetWidth);
    await expect.poll(along).toBeCloseTo((7.1 - 1.7) / (30 - 1.7), 2);
    await button(page, "Log").click();
    await expect.poll(along).toBeCloseTo(Math.log(7.1 / 1.7) / Math.log(30 / 1.7), 2);
    await expectPresentable(page, "log-axis");
  });

  test("enlarges a chart to fill any workspace, and goes back by Escape or on leaving", async () => {
    const { page } = await openDemo();
    const share = async (name) => {
      const [chart, room] = [await card(page, name).boundingBox(), await page.getByRole("main").boundingBox()];
      return (chart.width * chart.height) / (room.width * room.height);
    };
    await field(page, "I changed each leg by").fill("12");
    await button(page, "Enlarge Smith chart").click();
    await expect.poll(() => share("Smith chart")).toBeGreaterThan(0.93);
    await choose(page, "Side chart", "Return loss");
    await expect.poll(() => share("Return loss")).toBeGreaterThan(0.93);
    await expectPresentable(page, "enlarged");
    await button(page, "Back to the workspace").press("Escape");
    await expect.poll(() => share("Return loss")).toBeLessThan(0.2);
    expect(await field(page, "I changed each leg by").inputValue()).toBe("12");

    await button(page, "Match").click();
    await button(page, "Enlarge Predicted SWR").click();
    await expect.poll(() => share("Predicted SWR")).toBeGreaterThan(0.93);
    await button(page, "Tune").click();
    await card(page, "Trim").waitFor();
  });

  test("zooms, sweeps the zoomed range, holds a trace, and saves sweep and chart", async () => {
    const { page } = await openDemo();
    const plot = card(page, "SWR").getByRole("slider", { name: "Cursor" });
    await page.keyboard.press("h");
    await card(page, "SWR").locator(".chart-legend").getByText("Held").waitFor();

    const { width } = await plot.boundingBox();
    await plot.dragTo(plot, { sourcePosition: { x: width / 12, y: 100 }, targetPosition: { x: width / 3, y: 100 } });
    await button(page, "Sweep this range").click();
    await button(page, "Sweep this range").waitFor({ state: "detached" });
    await expect.poll(() => figure(page, "SWR at target")).toBe("–");

    await button(page, "Export this sweep").click();
    const rows = (await download(page, button(page, ".s1p"))).bytes.toString().match(/^\d\S*/gm);
    expect([rows.length, rows[0] / 1e6, rows.at(-1) / 1e6]).toEqual([
      401,
      expect.closeTo(6.6, 1),
      expect.closeTo(6.9, 1),
    ]);

    await button(page, "SWR as a table or a picture").click();
    await expectPresentable(page, "chart-table");
    expect((await download(page, button(page, "Save PNG"))).bytes.toString("latin1", 1, 4)).toBe("PNG");
    expect((await download(page, button(page, "Save SVG"))).bytes.toString()).toContain("<path");
  });

  test("zooms on a drag that ends before the page has drawn its last move", async () => {
    const { page } = await openDemo();
    const plot = card(page, "SWR").getByRole("slider", { name: "Cursor" });
    await plot.hover({ position: { x: 50, y: 100 } });
    await page.mouse.down();
    await plot.evaluate((layer) => {
      const event = { bubbles: true, clientX: layer.getBoundingClientRect().left + 200 };
      for (const type of ["pointermove", "pointerup"]) layer.dispatchEvent(new PointerEvent(type, event));
    });
    await expect.poll(() => button(page, "Sweep this range").count()).toBe(1);
  });

  test("pitfall: range, target, markers, scale, region and theme come back after a restart", async () => {
    const { page, restart } = await openDemo();
    await button(page, "20 m").click();
    await expect.poll(() => field(page, "Target").inputValue()).toBe("14.175 MHz");
    await typeInto(page, "Target", "14074");
    await button(page, "Add a marker").click();
    await typeInto(page, "Frequency of marker 1", "14.3");
    await page.getByLabel("SWR scale").selectOption("100");
    await button(page, "Settings").click();
    for (const name of ["Dark", "1: Europe, Africa"]) await page.getByRole("radio", { name }).check();
    await expectPresentable(page, "settings");

    await restart();
    expect(await field(page, "Target").inputValue()).toBe("14.074 MHz");
    expect(await field(page, "Frequency of marker 1").inputValue()).toBe("14.300 MHz");
    expect(await button(page, "20 m").getAttribute("aria-pressed")).toBe("true");
    expect(await page.getByLabel("SWR scale").inputValue()).toBe("100");
    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
    expect(await button(page, "4 m").count()).toBe(1);
  });

  test("marks the sweep as old while the analyzer is unplugged, and resumes when it returns", async () => {
    const { page } = await openDemo();
    await page.getByRole("switch", { name: "USB plugged in" }).click();
    await page.getByRole("alert").getByText("The sweep on show is old").waitFor();
    await expect.poll(async () => (await inkOf(page, "SWR")).count).toBeGreaterThan(100);
    await expectPresentable(page, "unplugged");

    await page.getByRole("switch", { name: "USB plugged in" }).click();
    await page.getByText("The sweep on show is old").waitFor({ state: "detached" });
    await button(page, "Demo: simulated").waitFor();
  });

  test("names bad input, and stays usable", async () => {
    const { page } = await openWindow();
    const alert = (text) => page.getByRole("alert").getByText(text).first().waitFor();
    await page.getByLabel("Another port").fill("/no/such/port");
    await page.getByText("can key its transmitter").waitFor();
    await button(page, "Connect").click();
    await alert("/no/such/port");

    await chooseFile(page, button(page, "Open a file").last(), fileWith("cut.s1p", "# MHz S RI R 50\n7 0.1 0\n8 0.2"));
    await alert("cut.s1p");

    await button(page, "Custom…").click();
    await typeInto(page, "Start", "forty");
    await alert('"forty" is not a frequency');
    await typeInto(page, "Start", "8");
    await button(page, "Sweep").click();
    await alert("The start (8.000 MHz) must be below the stop (7.700 MHz)");
    await expectPresentable(page, "range");
    await closeDialog(page);

    await chooseFile(
      page,
      button(page, "Open a file").last(),
      fileWith("open.s1p", "# MHz S RI R 50\n7 1.01 0\n8 1.01 0\n"),
    );
    await expect.poll(() => figure(page, "SWR at target")).toBe("∞");
    await expectPresentable(page, "open-end");
  });

  test("takes a dropped table, asks for a unit that it cannot tell, and keeps the name as text", async () => {
    const { page } = await openWindow();
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["f;R;X\n700;100;0\n710;100;0\n720;100;0\n"], "<b>x.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
    await button(page, "MHz").click();
    await expect.poll(() => figure(page, "SWR at target")).toBe("2.00");
    await expect.poll(() => card(page, "SWR").locator(".chart-legend").textContent()).toContain("<b>x.csv");
  });
});
