import { NO_VALUE, formatFrequency, formatRange, formatSwr } from "../rf/format";
import { figuresByBand } from "../rf/summary";
import { type Markup, paragraph, section, table } from "./html";
import type { Subject } from "./subject";

export function byBand({ sweep, bands, isRaw }: Subject): Markup {
  if (isRaw) return undefined;
  const figures = figuresByBand(sweep, bands);
  if (figures.length === 0) return section("By band", paragraph("The sweep reaches no amateur band."));
  const rows = figures.map(({ band, best, worst, whole }) => [
    whole ? band.name : `${band.name} *`,
    formatRange(band),
    formatSwr(best.swr),
    Number.isFinite(best.swr) ? formatFrequency(best.frequencyHz) : NO_VALUE,
    formatSwr(worst.swr),
  ]);
  return section(
    "By band",
    table(["Band", "Edges", "Least SWR", "At", "Highest SWR"], rows),
    figures.some(({ whole }) => !whole) && paragraph("* Only a part of the band was measured.", "aside"),
  );
}
