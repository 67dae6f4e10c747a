import { compareParts } from "../parts/compare";
import { linePlotSvg, smithPlotSvg } from "../plot/svg";
import { type Comparison, differencesOf, frequencyOfInterest, overlayOf } from "../session/compare";
import { type Markup, html, paragraph, section, table } from "./html";
import { chartRow } from "./measurement";
import type { Subject } from "./subject";

const CHART_SIZE = { width: 520, height: 200, partWidth: 720 };

/** The charts and the figures that Compare shows, with a row for each sweep: a page has no room for twelve columns. */
export function comparison(subject: Subject): Markup {
  const { sweeps = [], atHz } = subject.comparison ?? {};
  if (sweeps.length < 2) return undefined;
  const { chart, rows } = sweeps[0].part ? ofParts(sweeps, subject) : ofAntennas(sweeps, atHz, subject);
  const cellsOf = (i: number): Markup[] =>
    rows.map(({ cells }) => html`${cells[i].value}${cells[i].change && html`<small>(${cells[i].change})</small>`}`);
  return section(
    "Comparison",
    chart,
    html`<div class="differences">
      ${table(
        ["Sweep", ...rows.map(({ label }) => label)],
        sweeps.map(({ name }, i) => [name, ...cellsOf(i)]),
      )}
    </div>`,
    paragraph("In brackets: the change from the first sweep.", "aside"),
  );
}

interface Compared {
  readonly chart: Markup;
  readonly rows: ReturnType<typeof differencesOf>;
}

function ofAntennas(sweeps: Comparison["sweeps"], typedHz: number | undefined, { job, bands }: Subject): Compared {
  const atHz = typedHz ?? frequencyOfInterest(sweeps[0].sweep, job?.targetHz);
  const { swr, smith } = overlayOf(sweeps, bands);
  // The legend under the SWR serves both charts.
  const unnamed = smith.traces.map((trace) => ({ ...trace, name: "" }));
  return {
    chart: chartRow(
      linePlotSvg({ ...swr, pins: [{ value: atHz, label: "" }] }, CHART_SIZE.width, CHART_SIZE.height),
      smithPlotSvg({ ...smith, traces: unnamed }, CHART_SIZE.height),
    ),
    rows: differencesOf(
      sweeps.map(({ sweep }) => sweep),
      atHz,
    ),
  };
}

function ofParts(sweeps: Comparison["sweeps"], { bands, units }: Subject): Compared {
  const parts = sweeps.flatMap(({ part, ...compared }) => (part ? { ...compared, part } : []));
  const { plot, rows } = compareParts(parts, { bands, units });
  const svg = plot && linePlotSvg(plot, CHART_SIZE.partWidth, CHART_SIZE.height);
  return { chart: svg && html`<figure>${{ markup: svg }}</figure>`, rows };
}
