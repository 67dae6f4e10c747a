import { useStore } from "@nanostores/react";
import { ChevronRight } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import type { Network } from "#shared/matching/element";
import { describeSpoiling, solutionIn, suggestionTitle } from "#shared/matching/suggestion";
import { ratingWarnings } from "#shared/matching/tuners/ratings";
import { Button } from "../../components/button";
import { Prose } from "../../components/prose";
import { $advised } from "../../state/assessment";
import { $view } from "../../state/bench";
import { byValue } from "../../state/by-value";
import { $workspace } from "../../state/navigation";
import { Schematic } from "./schematic";
import { $matchJob, $matchPage } from "./state";
import "./match-suggestion.css";

/** An L network for the target, or the best setting of the user's tuner. Without advice it takes no room. */
export function MatchSuggestion(): ReactNode {
  const suggested = useStore($suggested);
  if (!suggested) return null;
  const { headline, network, warning } = suggested;
  return (
    <section className="card match-suggestion" aria-label="Matching suggestion">
      <p>
        <Prose>{headline}</Prose>
      </p>
      <Button look="quiet" icon={ChevronRight} label="More in Match" onClick={openMatch} />
      {network && <Schematic network={network} />}
      {warning && (
        <p className="small match-warning">
          <Prose>{warning}</Prose>
        </p>
      )}
    </section>
  );
}

function openMatch(): void {
  $matchPage.set($matchJob.get().tuner === undefined ? "networks" : "tuner");
  $workspace.set("match");
}

interface Suggested {
  readonly headline: string;
  readonly network?: Network;
  readonly warning?: string;
}

const PLACES = { shack: "In the shack.", feedpoint: "At the feedpoint." };

const $hasEnds = computed($view, (view) => view?.shack !== undefined);

const $suggested = byValue(
  computed([$advised, $matchJob, $hasEnds], (assessment, job, hasEnds): Suggested | undefined => {
    const { matching: suggestion, shown } = assessment ?? {};
    if (!suggestion || !shown) return undefined;
    const place = job.tuner && hasEnds ? ` ${PLACES[job.tunerAt]}` : "";
    return {
      headline:
        (suggestion.kind === "network" ? "A network can match it. " : "") +
        suggestionTitle(suggestion, shown.frequencyHz) +
        place,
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
