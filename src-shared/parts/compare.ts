import { COLORS, type LinePlot } from "../plot/plot";
import { NO_VALUE, signed } from "../rf/format";
import { attempt } from "../rf/problem";
import type { Sweep } from "../rf/sweep";
import { type Part, type PartContext, measurePart, plotPart } from "./kinds";

export interface ComparedPart {
  readonly name: string;
  readonly sweep: Sweep;
  readonly part: Part;
  readonly lacksThrough?: boolean;
}

interface FigureRow {
  readonly label: string;
  /** One for each sweep. `change` is from the first, and is left out where either figure is unknown. */
  readonly cells: readonly { readonly value: string; readonly change?: string }[];
}

/** Parts of one kind: their curves over one another on the scales of the first, and their figures side by side. */
export function compareParts(
  compared: readonly ComparedPart[],
  context: PartContext,
): { plot?: LinePlot; rows: FigureRow[] } {
  const plots = compared.map(({ sweep, part }) => attempt(() => plotPart(sweep, part, context)).value);
  const traces = plots.flatMap((plot, i) =>
    plot
      ? { ...plot.traces[0], name: compared[i].name, color: COLORS[i % COLORS.length], dashed: i >= COLORS.length }
      : [],
  );
  const first = plots.find((plot) => plot !== undefined);

  const figures = compared.map(
    ({ sweep, part, lacksThrough }) =>
      attempt(() => measurePart(sweep, part, { ...context, lacksThrough })).value?.figures ?? [],
  );
  const formats = new Map(figures.flat().map(({ label, format }) => [label, format]));
  const rows = [...formats].map(([label, format]) => {
    const values = figures.map((own) => own.find((figure) => figure.label === label)?.value);
    const cells = values.map((value, i) => {
      if (value === undefined) return { value: NO_VALUE };
      if (i === 0 || values[0] === undefined) return { value: format(value) };
      const isSame = format(value) === format(values[0]);
      return { value: format(value), change: isSame ? "same" : signed(value - values[0], format) };
    });
    return { label, cells };
  });
  return { plot: first && { ...first, title: first.traces[0].name, traces, pins: [] }, rows };
}
