import type { Session } from "../session/session";
import { recommendation, trimHistory } from "./antenna";
import { type Markup, html, paragraph } from "./html";
import { notes, sweepLog } from "./log";
import { chosenNetwork, feedlineLoss, matching } from "./matching";
import { byBand, charts, conditions, keyFigures } from "./measurement";
import { partFindings } from "./part";
import { type ReportOptions, type Subject, subjectOf } from "./subject";

/** In the order of the page. A section with nothing to say leaves itself out. */
const SECTIONS: readonly ((subject: Subject) => Markup)[] = [
  conditions,
  keyFigures,
  recommendation,
  charts,
  byBand,
  trimHistory,
  feedlineLoss,
  chosenNetwork,
  matching,
];

const PART_SECTIONS: typeof SECTIONS = [conditions, partFindings];

/** One page that needs no other file, runs no script and loads nothing. */
export function sessionReport(session: Session, options: ReportOptions): string {
  const subject = subjectOf(session, options);
  const isPart = (subject?.part ?? session.job?.part) !== undefined;
  const sections = isPart ? PART_SECTIONS : SECTIONS;
  const body = subject
    ? [sections.map((sectionOf) => sectionOf(subject)), notes(session, subject.kept), sweepLog(session, subject.kept)]
    : [paragraph("No sweep has been kept in this session yet."), notes(session)];
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${session.name} – Feedpoint report</title>
        ${{ markup: `<style>${STYLE}</style>` }}
      </head>
      <body>
        <main>
          <p class="aside">Feedpoint ${isPart ? "part" : "antenna"} report</p>
          <h1>${session.name}</h1>
          ${body}
        </main>
      </body>
    </html>`.markup;
}

/** Dark on white, for A4 and Letter alike. Nothing depends on a background, which printers leave out. */
const STYLE = `
@page { margin: 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
:root { color-scheme: light; --muted: #525c6b; --rule: #cfd6de; }
* { box-sizing: border-box; }
body { max-width: 760px; margin: 0 auto; padding: 24px 20px; font: 14px/1.45 system-ui, sans-serif;
  color: #1b2430; background: #fff; overflow-wrap: break-word; }
h1 { margin: 0 0 8px; font-size: 1.8em; line-height: 1.2; }
h2 { margin: 22px 0 6px; font-size: 1.15em; break-after: avoid; }
p, dl, dd, figure { margin: 0; }
p + p, p + table, table + p, table + table { margin-top: 8px; }
dt, small, .aside, thead { color: var(--muted); }
.aside { font-size: 0.9em; }
.typed { white-space: pre-wrap; overflow-wrap: anywhere; }
.warning { margin: 8px 0; padding: 4px 10px; border-left: 4px solid #c25400; background: #fdf3e9; }
.facts div { display: grid; grid-template-columns: 7em minmax(0, 1fr); }
.figures { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 8px 20px; margin: 14px 0;
  padding: 10px 0; border-block: 1px solid var(--rule); }
.figures dd { font-size: 1.35em; font-weight: 600; white-space: nowrap; }
.figures small { display: block; font-size: 0.68em; font-weight: 400; }
figure > svg { display: block; width: 100%; height: auto; }
.beside { display: flex; flex-wrap: wrap; gap: 8px 16px; align-items: center; margin-top: 8px; }
.beside figure { flex: 0 1 300px; }
.beside div { flex: 1 1 300px; overflow-x: auto; font-size: 0.93em; white-space: nowrap; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 0 3px 12px; border-bottom: 1px solid var(--rule); text-align: right; vertical-align: top; }
th { font-weight: 500; }
th:first-child { padding-left: 0; text-align: left; }
td { white-space: nowrap; }
th .typed { display: block; font-weight: 400; }
tr, figure, .beside, .figures, section:not(:has(tr:nth-child(15), .typed)) { break-inside: avoid; }
@media screen { section { overflow-x: auto; } }
@media screen and (max-width: 600px) {
  table { font-size: 12px; } td { white-space: normal; } th, td { padding-left: 6px; }
  .figures div { flex: 1 1 45%; }
}
@media print { body { max-width: none; padding: 0; font-size: 9.5pt; } }
`;
