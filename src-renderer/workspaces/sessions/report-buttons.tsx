import { FileText } from "lucide-react";
import type { ReactNode } from "react";
import type { OpenSession } from "#shared/api/session";
import { Button } from "../../components/button";
import { desktop } from "../../state/desktop";
import { saveReport } from "../../state/sessions";

interface ReportButtonsProps {
  readonly session: OpenSession;
  /** Without it, the report is on the newest sweep. */
  readonly sweepId?: string;
}

export function ReportButtons({ session, sweepId }: ReportButtonsProps): ReactNode {
  return (
    <>
      <Button
        icon={FileText}
        title="One HTML page that prints well"
        onClick={() => saveReport(session, "html", sweepId)}
      >
        Report
      </Button>
      {desktop && (
        <Button title="The report as a PDF file" onClick={() => saveReport(session, "pdf", sweepId)}>
          PDF
        </Button>
      )}
    </>
  );
}
