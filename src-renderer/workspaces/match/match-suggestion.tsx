import { useStore } from "@nanostores/react";
import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Prose } from "../../components/prose";
import { $workspace } from "../../state/navigation";
import { Schematic } from "./schematic";
import { $matchJob, $matchPage } from "./state";
import { $suggested } from "./suggested";
import "./match-suggestion.css";

/** An L network for the target, or the best setting of the user's tuner. */
export function MatchSuggestion(): ReactNode {
  const { headline, withheld, network, warning } = useStore($suggested);
  return (
    <Card
      title="Matching suggestion"
      className="match-suggestion"
      tools={<Button look="quiet" icon={ChevronRight} label="More in Match" onClick={openMatch} />}
    >
      <p className={withheld ? "muted" : undefined}>
        <Prose>{headline}</Prose>
      </p>
      {network && <Schematic network={network} />}
      {warning && (
        <p className="small match-warning">
          <Prose>{warning}</Prose>
        </p>
      )}
    </Card>
  );
}

function openMatch(): void {
  $matchPage.set($matchJob.get().tuner === undefined ? "networks" : "tuner");
  $workspace.set("match");
}
