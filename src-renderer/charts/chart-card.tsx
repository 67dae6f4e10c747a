import { Table2 } from "lucide-react";
import { type ReactNode, type RefObject, memo, useEffect, useLayoutEffect, useRef, useState } from "react";
import { Button } from "../components/button";
import { ChartExportDialog, type ChartExports } from "./export-dialog";

interface Heading {
  readonly title: string;
  readonly unit?: string;
  readonly tools?: ReactNode;
}

interface ChartCardProps extends Heading {
  readonly className?: string;
  readonly forms: ChartExports;
  readonly children: ReactNode;
}

/** As often as anyone could listen to it. */
const SUMMARY_MS = 3000;

/** What every chart has around it: a title, a summary for screen readers, a table and pictures to save. */
export function ChartCard({ className = "", forms, children, ...heading }: ChartCardProps): ReactNode {
  const latest = useRef(forms);
  const [summary, setSummary] = useState(forms.summary);
  const timer = useRef<number>(undefined);
  useLayoutEffect(() => {
    latest.current = forms;
    timer.current ??= window.setTimeout(() => {
      timer.current = undefined;
      setSummary(latest.current.summary());
    }, SUMMARY_MS);
  }, [forms]);
  useEffect(() => () => clearTimeout(timer.current), []);

  return (
    <section className={`card chart ${className}`} aria-label={heading.title}>
      <Head {...heading} forms={latest} />
      <p className="unseen">{summary}</p>
      {children}
    </section>
  );
}

const Head = memo(function Head({
  title,
  unit,
  tools,
  forms,
}: Heading & { readonly forms: RefObject<ChartExports> }): ReactNode {
  const [shown, setShown] = useState<ChartExports>();
  return (
    <div className="card-head">
      <h2>
        {title} {unit && !title.includes(unit) && <span className="muted small">{unit}</span>}
      </h2>
      <div className="row push">
        {tools}
        <Button
          look="quiet"
          icon={Table2}
          label={`${title} as a table or a picture`}
          onClick={() => setShown(forms.current)}
        />
      </div>
      {shown && <ChartExportDialog title={title} forms={shown} onClose={() => setShown(undefined)} />}
    </div>
  );
});
