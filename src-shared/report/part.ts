import { assessPart } from "../bench/part";
import { FIXTURES } from "../parts/fixtures";
import { PART_KINDS, plotPart } from "../parts/kinds";
import { lacksThrough } from "../parts/transmission";
import { linePlotSvg } from "../plot/svg";
import { attempt } from "../rf/problem";
import { type Markup, html, paragraph, section, table } from "./html";
import type { Subject } from "./subject";

const CHART_SIZE = { width: 720, height: 300 };

/** The answer, the chart and the table, as the Parts workspace has them. */
export function partFindings(subject: Subject): Markup {
  const { part, sweep, kept, bands, units } = subject;
  if (!part) return undefined;
  const context = { bands, units, lacksThrough: lacksThrough(kept.correction.calibration) };
  const { value: answer, problem } = assessPart(subject, part, context);
  const { name, isTwoPort } = PART_KINDS[part.kind];
  if (problem) return section(name, paragraph(problem.message, "warning"));
  const plot = attempt(() => plotPart(sweep, part, context, answer)).value;
  return [
    section(
      part.fixture && !isTwoPort ? `${name}, ${FIXTURES[part.fixture].place}` : name,
      html`<p><b>${answer.sentence}.</b></p>`,
      answer.remarks.length > 0 && paragraph(answer.remarks.join(" ")),
      answer.warnings.map(({ message }) => paragraph(message, "warning")),
    ),
    plot && html`<figure>${{ markup: linePlotSvg(plot, CHART_SIZE.width, CHART_SIZE.height) }}</figure>`,
    answer.table && answer.table.rows.length > 0 && section("Figures", table(answer.table.head, answer.table.rows)),
  ];
}
