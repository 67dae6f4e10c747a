import { FileText } from "lucide-react";
import type { ReactNode } from "react";
import { desktop } from "../state/desktop";
import type { ReportForm } from "../state/reports";
import { Button } from "./button";

export function ReportButtons({ onSave }: { readonly onSave: (form: ReportForm) => Promise<void> }): ReactNode {
  return (
    <>
      <Button icon={FileText} title="Save a report, as a web page that prints well" onClick={() => onSave("html")}>
        Report
      </Button>
      {desktop && (
        <Button title="Save the report as a PDF file" onClick={() => onSave("pdf")}>
          PDF
        </Button>
      )}
    </>
  );
}
