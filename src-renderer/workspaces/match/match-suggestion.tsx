import { useStore } from "@nanostores/react";
import { ChevronRight } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import type { Network } from "#shared/matching/element";
import { describeSpoiling, solutionIn, suggestionTitle } from "#shared/matching/suggestion";
import { ratingWarnings } from "#shared/matching/tuners/ratings";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Prose } from "../../components/prose";
import { $advised, $withheld } from "../../state/assessment";
import { $view } from "../../state/bench";
import { byValue } from "../../state/by-value";
import { $workspace } from "../../state/navigation";
import { Schematic } from "./schematic";
import { $matchJob, $matchPage } from "./state";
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

interface Suggested {
  readonly headline: string;
  readonly withheld?: boolean;
  readonly network?: Network;
  readonly warning?: string;
}

const PLACES = { shack: "In the shack.", feedpoint: "At the feedpoint." };

const $hasEnds = computed($view, (view) => view?.shack !== undefined);

const $suggested = byValue(
  computed([$advised, $withheld, $matchJob, $hasEnds], (assessment, withheld, job, hasEnds): Suggested => {
    const { matching: suggestion, shown } = assessment ?? {};
    if (!suggestion || !shown) return { headline: withheld ?? "No suggestion for this sweep.", withheld: true };
    const place = job.tuner && hasEnds ? ` ${PLACES[job.tunerAt]}` : "";
    return {
      headline: suggestionTitle(suggestion, shown.frequencyHz) + place,
      withheld: suggestion.kind === "no-antenna",
      network: solutionIn(suggestion)?.elements,
      warning:
        suggestion.kind === "tuner"
          ? ratingWarnings(suggestion, job).at(0)?.message
          : suggestion.kind === "network"
            ? describeSpoiling(suggestion.spoils)
            : undefined,
    };
  }),
);
