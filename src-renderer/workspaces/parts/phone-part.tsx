import { LayoutGrid } from "lucide-react";
import type { ReactNode } from "react";
import { PART_KINDS, type Part } from "#shared/parts/kinds";
import { Button } from "../../components/button";
import { KeepButton } from "../../controls/keep-button";
import { Notices } from "../../controls/notices";
import { RunControls } from "../../controls/run-controls";
import { $showsAllWorkspaces, $workspace } from "../../state/navigation";
import { AnswerCard, PartChart, PartTable } from "./answer";

/** The answer alone, for a phone that lies beside the work. */
export function PhonePart({ part }: { readonly part: Part }): ReactNode {
  function showAll(): void {
    $workspace.set("parts");
    $showsAllWorkspaces.set(true);
  }
  return (
    <main className="phone">
      <div className="row phone-head">
        <h1 className="phone-part-name">
          {PART_KINDS[part.kind].name}
          {part.simulated && " (simulated)"}
        </h1>
        <Button className="push" icon={LayoutGrid} label="All workspaces" onClick={showAll} />
      </div>
      <Notices />
      <AnswerCard part={part} />
      <div className="parts-results">
        <PartChart part={part} />
        <PartTable />
      </div>
      <div className="row phone-controls">
        <RunControls withSingle={false} />
        <KeepButton />
      </div>
    </main>
  );
}
