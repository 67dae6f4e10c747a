import fc from "fast-check";
import { expect, test } from "vitest";
import { SWR_TOPS, frequencyAxis, swrAxis } from "#shared/plot/axes";
import { PathSimplifier, drawTrace } from "#shared/plot/paths";
import { swrPlot, swrTrace } from "#shared/plot/sweep-plots";
import { linePlotSummary, linePlotTable } from "#shared/plot/words";
import { evenGrid } from "#shared/rf/grid";
import { sweepOf } from "#shared/rf/sweep";

const RANGE = { startHz: 1e6, stopHz: 31e6 };
const BOX = { left: 0, top: 0, width: 500, height: 200 };
const GRID = evenGrid(RANGE, 30_001);

function plotOf(rhoAt) {
  const trace = swrTrace(
    sweepOf(GRID, (_, i) => ({ re: rhoAt(i), im: 0 })),
    { name: "Antenna", color: "blue" },
  );
  return swrPlot([trace], RANGE, []);
}

function heightsDrawn(plot) {
  const heights = [];
  const visit = (_, y) => heights.push(y);
  drawTrace({ moveTo: visit, lineTo: visit }, plot.traces[0], plot, BOX);
  return heights;
}

test("thinning never hides a dip of one point, wherever it lies", () => {
  fc.assert(
    fc.property(fc.nat(GRID.length - 1), (dip) => {
      const heights = heightsDrawn(plotOf((i) => (i === dip ? 0 : 0.5)));
      expect(Math.max(...heights)).toBe(BOX.height);
      expect(heights.length).toBeLessThanOrEqual(2 * (BOX.width + 1));
    }),
    { numRuns: 20 },
  );
});

test("pitfall: ρ = 1.01 is drawn above the chart, never as a negative SWR", () => {
  const heights = heightsDrawn(plotOf(() => 1.01));
  expect(heights.length).toBeGreaterThan(0);
  expect(heights.filter((y) => !(y < 0 && Number.isFinite(y)))).toEqual([]);
});

test("pitfall: grid lines stand at round values", () => {
  expect(swrAxis(3.57).ticks.map(({ label }) => label)).toEqual(["1", "1.5", "2", "3", "4", "5"]);
  expect(swrAxis(Infinity).max).toBe(Math.max(...SWR_TOPS));
  const labels = frequencyAxis({ startHz: 6.537e6, stopHz: 7.713e6 }).ticks.map(({ label }) => label);
  expect(labels).toEqual(["6.6", "6.8", "7.0", "7.2", "7.4", "7.6"]);
});

test("a chart's summary and its table hold the dip", () => {
  const plot = plotOf((i) => (i === 6123 ? 0.2 : 0.5));
  expect(linePlotSummary(plot)).toContain("Antenna: lowest 1.50 at 7.123 MHz, highest 3.00");
  expect(linePlotTable(plot).rows).toContainEqual(["7.123 MHz", "1.50"]);
});

test("a smooth curve is drawn in few pieces, none of which strays by a fifth of a pixel", () => {
  const heightAt = (x) => 100 + 80 * Math.sin(x / 40);
  const corners = [];
  const visit = (x, y) => corners.push([x, y]);
  const pen = new PathSimplifier({ moveTo: visit, lineTo: visit });
  pen.moveTo(0, heightAt(0));
  for (let x = 1; x <= 500; x++) pen.lineTo(x, heightAt(x));
  pen.finish();

  expect([corners.length < 100, corners.at(-1)[0]]).toEqual([true, 500]);
  corners.slice(1).forEach(([toX, toY], i) => {
    const [fromX, fromY] = corners[i];
    for (let x = fromX; x <= toX; x++) {
      expect(Math.abs(fromY + ((toY - fromY) * (x - fromX)) / (toX - fromX) - heightAt(x))).toBeLessThan(0.2);
    }
  });
});
