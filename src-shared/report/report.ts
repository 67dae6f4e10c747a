import type { Session } from "../session/session";
import { recommendation, trimHistory, wantedBands } from "./antenna";
import { comparison } from "./comparison";
import { type Markup, html, paragraph } from "./html";
import { notes, sweepLog } from "./log";
import { chosenNetwork, feedlineLoss, matching } from "./matching";
import { byBand, charts, conditions, keyFigures, markedPoints } from "./measurement";
import { partFindings } from "./part";
import { type ReportOptions, type Subject, subjectOf } from "./subject";

type Section = (subject: Subject) => Markup;

/** Short sections run down two columns, so that a sweep's report fits one sheet. */
const inColumns =
  (...sections: readonly Section[]): Section =>
  (subject) =>
    html`<div class="columns">${sections.map((sectionOf) => sectionOf(subject))}</div>`;

/** In the order of the page. A section with nothing to say leaves itself out. */
const SECTIONS: readonly Section[] = [
  conditions,
  keyFigures,
  recommendation,
  wantedBands,
  charts,
  inColumns(markedPoints, trimHistory, byBand, feedlineLoss, chosenNetwork, matching),
  comparison,
];

const PART_SECTIONS: readonly Section[] = [conditions, partFindings, comparison];

/** With more rows of tables than this, the print is set smaller. A comparison's charts take the room of some. */
const [ROOMY_ROWS, COMPARISON_ROWS] = [24, 16];

/** One page that needs no other file, runs no script and loads nothing. */
export function sessionReport(session: Session, options: ReportOptions): string {
  const subject = subjectOf(session, options);
  const isPart = (subject?.part ?? session.job?.part) !== undefined;
  const sections = isPart ? PART_SECTIONS : SECTIONS;
  const body = subject
    ? [sections.map((sectionOf) => sectionOf(subject)), notes(session, subject.kept), sweepLog(session, subject.kept)]
    : [paragraph("No sweep has been kept in this session yet."), notes(session)];
  const isCrowded =
    html`${body}`.markup.split("<tr>").length > ROOMY_ROWS - (subject?.comparison ? COMPARISON_ROWS : 0);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${session.name} – Feedpoint report</title>
        ${{ markup: `<style>${STYLE}</style>` }}
      </head>
      <body class="${isCrowded && "crowded"}">
        <main>
          <header>
            <h1>${session.name}</h1>
            <p class="aside">Feedpoint ${isPart ? "part" : "antenna"} report</p>
          </header>
          ${body}
        </main>
      </body>
    </html>`.markup;
}

/** Dark on white, for A4 and Letter alike. Nothing depends on a background, which printers leave out. */
const STYLE = `
@page { margin: 12mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
:root { color-scheme: light; --muted: #525c6b; --rule: #cfd6de; }
* { box-sizing: border-box; }
body { max-width: 66em; margin: 0 auto; padding: 24px 20px; font: 14px/1.4 system-ui, sans-serif;
  color: #1b2430; background: #fff; overflow-wrap: break-word; }
header { display: flex; justify-content: space-between; align-items: baseline; gap: 0 1em; margin-bottom: 0.4em; }
header p { flex: none; }
h1 { min-width: 0; margin: 0; font-size: 1.7em; line-height: 1.2; }
h2 { margin: 0; padding: 0.7em 0 0.15em; font-size: 1.1em; break-after: avoid; }
p, dl, dd, figure { margin: 0; }
p + p, p + table, table + p, section + table { margin-top: 0.3em; }
dt, small, .aside, thead { color: var(--muted); }
.aside { font-size: 0.92em; }
.typed { white-space: pre-wrap; overflow-wrap: anywhere; }
.warning { margin: 0.3em 0; padding: 0.15em 0.7em; border-left: 4px solid #c25400; background: #fdf3e9; }
.facts, .columns { columns: 27em 2; column-gap: 2em; }
.facts div { display: grid; grid-template-columns: 6.5em minmax(0, 1fr); break-inside: avoid; }
.figures { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0.5em 1.4em; margin-top: 0.6em;
  padding: 0.4em 0; border-block: 1px solid var(--rule); }
.figures dd { font-size: 1.35em; font-weight: 600; white-space: nowrap; }
.figures small { display: block; font-size: 0.7em; font-weight: 400; }
figure > svg { display: block; width: 100%; height: auto; }
.charts { display: grid; grid-template-columns: 5fr 2fr; gap: 0.5em; margin-top: 0.6em; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.1em 0 0.1em 0.6em; border-bottom: 1px solid var(--rule); text-align: right; vertical-align: top; }
th { font-weight: 500; }
thead th { vertical-align: bottom; }
th:first-child { padding-left: 0; text-align: left; }
td { white-space: nowrap; }
th .typed { display: block; font-weight: 400; }
.differences small { display: block; }
.differences tbody th { overflow-wrap: anywhere; min-width: 8em; }
tr, figure, .charts, .figures, .columns section, section:not(:has(tr:nth-child(15), .typed)) { break-inside: avoid; }
@media screen { section, .differences { overflow-x: auto; } }
@media screen and (max-width: 600px) {
  header, .charts { display: block; } .charts figure + figure { max-width: 300px; margin: auto; }
  table { font-size: 12px; } td { white-space: normal; }
  .figures div { flex: 1 1 45%; }
}
@media print {
  body { max-width: none; padding: 0; font-size: 8.5pt; line-height: 1.3; }
  .columns { font-size: 0.94em; }
  .crowded { font-size: 7.5pt; line-height: 1.25; } .crowded .charts { width: 88%; margin-inline: auto; }
}
`;
