import type { ReactNode } from "react";
import type { Answer } from "#shared/calculators/calculator";
import type { Picture } from "#shared/calculators/picture";
import { NO_VALUE } from "#shared/rf/format";
import { LineChart } from "../../charts/line-chart";
import { SmithChart } from "../../charts/smith-chart";
import { Card, Figure } from "../../components/card";
import { Refusal, Warnings } from "../../components/notice";
import { Prose } from "../../components/prose";
import { Facts } from "../../components/table";
import { BounceDrawing, CoaxDrawing, LadderDrawing, PairDrawing, StripDrawing } from "./drawings";

interface AnswerViewProps {
  readonly answer?: Answer;
  /** The answer is to earlier values. */
  readonly outdated: boolean;
  readonly refusal?: string;
}

export function AnswerView({ answer, outdated, refusal }: AnswerViewProps): ReactNode {
  const { headline = [], sections = [], pictures = [], warnings = [], advice } = answer ?? {};
  const shown = (text: string): string => (outdated ? NO_VALUE : text);
  const drawn = (picture: Picture, i: number): ReactNode => (
    <div
      key={i}
      className="tools-picture"
      data-wide={picture.kind === "plot" && pictures.length === 1}
      data-outdated={outdated}
      inert={outdated}
    >
      <PictureView picture={picture} />
    </div>
  );
  return (
    <div className="stack">
      <section className="card tools-headline" aria-label="Answer" hidden={!answer}>
        <div className="figures" role="status">
          {headline.map(([label, text]) => (
            <Figure key={label} label={label} value={shown(text)} />
          ))}
        </div>
        {advice && (
          <p className="muted small" data-outdated={outdated} inert={outdated}>
            <Prose>{advice}</Prose>
          </p>
        )}
      </section>
      <Refusal message={refusal} />
      {!outdated && <Warnings warnings={warnings} />}
      <div className="tools-details">
        {pictures.filter(({ kind }) => kind !== "ladder").map(drawn)}
        {sections.map(({ title, rows }, i) => (
          <Card key={i} title={title}>
            <Facts rows={rows.map(([label, text]) => [label, shown(text)])} />
          </Card>
        ))}
        {pictures.filter(({ kind }) => kind === "ladder").map(drawn)}
      </div>
    </div>
  );
}

function PictureView({ picture }: { readonly picture: Picture }): ReactNode {
  switch (picture.kind) {
    case "plot":
      return <LineChart plot={picture.plot} />;
    case "smith":
      return <SmithChart plot={picture.plot} />;
    case "ladder":
      return <LadderDrawing {...picture} />;
    case "bounce":
      return <BounceDrawing {...picture} />;
    case "coax":
      return <CoaxDrawing {...picture} />;
    case "pair":
      return <PairDrawing {...picture} />;
    case "strip":
      return <StripDrawing {...picture} />;
  }
}
