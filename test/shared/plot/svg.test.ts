import { expect, test } from "vitest";
import { linearAxis } from "#shared/plot/axes";
import { captioned, escapeMarkup, linePlotSvg, smithPlotSvg } from "#shared/plot/svg";
import { complex } from "#shared/rf/complex";

const axis = linearAxis("m", 0, 10);
const plotOf = (more) => ({ title: "Test", x: axis, y: axis, traces: [], ...more });
const trace = (x, y, name = "A") => ({ name, color: "blue", x, y });

function placeOf(svg, label) {
  const [, x, y] = new RegExp(`<text x="(\\S+)" y="(\\S+)"[^>]*>${label}<`).exec(svg) ?? [];
  return x && { x: Number(x), y: Number(y) };
}

test("a trace from corner to corner spans its box", () => {
  const svg = linePlotSvg(plotOf({ traces: [trace([0, 10], [0, 10])] }));
  const [, width, height] = /<svg x="\S+" y="\S+" width="(\d+)" height="(\d+)"/.exec(svg);
  expect(svg).toContain(`d="M0 ${height}L${width} 0"`);
});

test("infinite and missing values stay out of the path", () => {
  const svg = linePlotSvg(plotOf({ traces: [trace([0, 2, 4, 6, 8], [1, Infinity, NaN, 2, 3])] }));
  expect(svg).not.toMatch(/NaN|Infinity/);
  expect(svg).toMatch(/d="M[^ML]+L[^ML]+M[^ML]+L[^ML]+" fill="none" stroke="#0b63c4"/);
});

test("a single point shows as a dot", () => {
  expect(linePlotSvg(plotOf({ traces: [trace([5], [5])] }))).toContain("<circle");
});

test("crowded labels take two lines, and then give way", () => {
  const areas = ["160 m", "80 m", "60 m"].map((label, i) => ({ from: 5 + i / 20, to: 5.01 + i / 20, label }));
  const svg = linePlotSvg(plotOf({ areas }));
  expect(placeOf(svg, "80 m").y).toBeLessThan(placeOf(svg, "160 m").y - 10);
  expect(placeOf(svg, "60 m")).toBeUndefined();
});

test("a legend wraps, and cuts a name that no line can hold", () => {
  const svg = linePlotSvg(plotOf({ traces: ["A", "B", "C".repeat(300)].map((name) => trace([], [], name)) }));
  expect(placeOf(svg, "B").y).toBe(placeOf(svg, "A").y);
  expect(placeOf(svg, "C+…").y).toBeGreaterThan(placeOf(svg, "A").y);
});

test("an inductive load lies in the upper half of the Smith chart", () => {
  const points = [{ reflection: complex(0.2, 0.4), label: "L", color: "red" }];
  expect(smithPlotSvg({ title: "Smith", referenceOhms: 50, traces: [], points })).toContain('cx="20" cy="-40"');
});

test("any text is valid XML", () => {
  expect(escapeMarkup(`<a b="c">&'\0\ud800\uffff📡`)).toBe("&#60;a b=&#34;c&#34;&#62;&#38;&#39;   📡");
});

test("a long caption wraps, and the picture grows to hold it", () => {
  const chart = smithPlotSvg({ title: "Smith chart", referenceOhms: 50, traces: [] }, 360);
  const heightOf = (name) =>
    Number(/height="(\d+)"/.exec(captioned(chart, "Smith chart", { name, facts: ["Today"] }))[1]);
  expect(heightOf("Roof")).toBeGreaterThan(360);
  expect(heightOf("The long wire from the ash tree to the chimney")).toBeGreaterThan(heightOf("Roof"));
});
