import { Download, Table2 } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { PlotTable } from "#shared/plot/words";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { Table } from "../components/table";
import { saveFile } from "../link/files";
import { pngOf } from "./png";

interface ChartCardProps {
  readonly title: string;
  readonly unit?: string;
  readonly tools?: ReactNode;
  readonly className?: string;
  // Functions, so that a live chart pays for its other forms only when they are wanted.
  readonly summary: () => string;
  readonly table: () => PlotTable;
  readonly svg: () => string;
  readonly children: ReactNode;
}

const SUMMARY_MS = 1000;

/** What every chart has around it: a title, a summary for screen readers, a table and pictures to save. */
export function ChartCard(props: ChartCardProps): ReactNode {
  const { title, unit, tools, className = "", summary, table, svg, children } = props;
  const [details, setDetails] = useState<{ summary: string; table: PlotTable; svg: string }>();
  const showDetails = (): void => setDetails({ summary: summary(), table: table(), svg: svg() });
  return (
    <section className={`card chart ${className}`} aria-label={title}>
      <div className="card-head">
        <h2>
          {title} {unit && !title.includes(unit) && <span className="muted small">{unit}</span>}
        </h2>
        <div className="row push">
          {tools}
          <Button look="quiet" icon={Table2} label={`${title} as a table or a picture`} onClick={showDetails} />
        </div>
      </div>
      <Summary summary={summary} />
      {children}
      {details && (
        <Dialog
          title={title}
          onClose={() => setDetails(undefined)}
          actions={
            <>
              <Button icon={Download} onClick={async () => saveFile(`${title}.png`, await pngOf(details.svg))}>
                Save PNG
              </Button>
              <Button icon={Download} onClick={() => saveFile(`${title}.svg`, details.svg)}>
                Save SVG
              </Button>
            </>
          }
        >
          <p>{details.summary}</p>
          <Table label={`${title}, values`} {...details.table} />
        </Dialog>
      )}
    </section>
  );
}

/** Follows the chart a moment later, outside the time that a sweep has to be painted in. */
function Summary({ summary }: Pick<ChartCardProps, "summary">): ReactNode {
  const [shown, setShown] = useState(() => ({ summary, text: summary() }));
  const refresh = useEffectEvent(() => setShown({ summary, text: summary() }));
  const isBehind = shown.summary !== summary;
  useEffect(() => {
    const timer = isBehind ? setTimeout(() => refresh(), SUMMARY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isBehind, shown]);
  return <p className="unseen">{shown.text}</p>;
}
