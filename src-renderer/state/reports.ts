import { safeWithExtension } from "#shared/formats/file-name";
import type { Comparison } from "#shared/session/compare";
import { $held } from "./chart-range";
import { desktop } from "./desktop";
import { saveFile } from "./files";
import { request } from "./station";

export type ReportForm = "html" | "pdf";

interface ReportChoices {
  /** The newest when left out. */
  readonly sweepId?: string;
  /** Without one, the trace that is held in Tune is compared. */
  readonly comparison?: Comparison;
}

export async function saveSessionReport(
  { id, name }: { readonly id: string; readonly name: string },
  form: ReportForm,
  choices: ReportChoices,
): Promise<void> {
  await savePage(name, await request("session.report", { id, held: $held.get(), ...choices }), form);
}

export async function saveViewReport(form: ReportForm): Promise<void> {
  const { name, page } = await request("view.report", { held: $held.get() });
  await savePage(name, page, form);
}

async function savePage(name: string, page: string, form: ReportForm): Promise<void> {
  if (form === "html") await saveFile(`${name}.html`, page);
  else await desktop?.savePdf(safeWithExtension(`${name}.pdf`), page);
}
