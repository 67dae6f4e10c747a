import { Table2 } from "lucide-react";
import { type ReactNode, type RefObject, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { Button } from "../components/button";
import { ChartExportDialog, type ChartExports } from "./export-dialog";
import { PaneCard } from "./pane-card";

interface ChartCardProps {
  readonly title: string;
  readonly unit?: string;
  readonly tools?: ReactNode;
  readonly className?: string;
  readonly forms: ChartExports;
  readonly children: ReactNode;
}

/** As often as anyone could listen to it. */
const SUMMARY_MS = 3000;

/** What every chart has around it: a title, a summary for screen readers, a table and pictures to save. */
export function ChartCard({ title, unit, tools, className = "", forms, children }: ChartCardProps): ReactNode {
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
  const allTools = useMemo(
    () => (
      <>
        {tools}
        <ExportButton title={title} forms={latest} />
      </>
    ),
    [tools, title],
  );

  return (
    <PaneCard title={title} unit={unit} tools={allTools} className={className}>
      <p className="unseen">{summary}</p>
      {children}
    </PaneCard>
  );
}

function ExportButton({
  title,
  forms,
}: {
  readonly title: string;
  readonly forms: RefObject<ChartExports>;
}): ReactNode {
  const [shown, setShown] = useState<ChartExports>();
  return (
    <>
      <Button
        look="quiet"
        icon={Table2}
        label={`${title} as a table or a picture`}
        onClick={() => setShown(forms.current)}
      />
      {shown && <ChartExportDialog title={title} forms={shown} onClose={() => setShown(undefined)} />}
    </>
  );
}
