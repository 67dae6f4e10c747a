import type { Session } from "../session/session";
import { byBand } from "./bands";
import { conditions } from "./conditions";
import { feedlineLoss } from "./feedline";
import { type Markup, html, paragraph } from "./html";
import { notes, sweepLog } from "./log";
import { matching } from "./matching";
import { chosenNetwork } from "./network";
import { charts, keyFigures } from "./overview";
import { STYLE } from "./style";
import { type ReportOptions, type Subject, subjectOf } from "./subject";
import { trimHistory } from "./trim";

/** In the order of the page. A section with nothing to say leaves itself out. */
const SECTIONS: readonly ((subject: Subject) => Markup)[] = [
  conditions,
  keyFigures,
  charts,
  byBand,
  trimHistory,
  feedlineLoss,
  chosenNetwork,
  matching,
];

/** One page that needs no other file, runs no script and loads nothing. */
export function sessionReport(session: Session, options: ReportOptions): string {
  const subject = subjectOf(session, options);
  const body = subject
    ? [SECTIONS.map((sectionOf) => sectionOf(subject)), notes(session, subject.kept), sweepLog(session, subject.kept)]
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
          <p class="aside">Feedpoint antenna report</p>
          <h1>${session.name}</h1>
          ${body}
        </main>
      </body>
    </html>`.markup;
}
