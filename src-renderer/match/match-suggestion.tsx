import "./match.css";
import { useStore } from "@nanostores/react";
import { ChevronRight } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { sweepToMatch } from "#shared/matching/advice";
import type { Network } from "#shared/matching/element";
import type { MatchJob } from "#shared/matching/job";
import { BROKEN_FEED, type Suggestion, headlineOf, solutionIn, suggest } from "#shared/matching/suggestion";
import { ratingWarnings } from "#shared/matching/tuners/ratings";
import { chosenTuner } from "#shared/matching/tuners/catalogue";
import { attempt } from "#shared/problem";
import { $workspace } from "../app/navigation";
import { Button } from "../components/button";
import { Card } from "../components/card";
import { topic } from "../link/station";
import { Schematic } from "./schematic";
import { $calmView, $matchJob, $page, $targetHz, taskOfView } from "./state";

interface Shown {
  readonly headline: string;
  readonly withheld?: boolean;
  readonly network?: Network;
  readonly warning?: string;
}

let before: { job: MatchJob; suggestion?: Suggestion } | undefined;

// As text, so that a sweep which changes nothing on the card renders nothing.
const $shown = computed([$matchJob, $calmView, $targetHz, topic("viewFeedline")], (job, view, targetHz, feedline) => {
  const { value, problem } = attempt((): Shown => {
    const task = taskOfView(job, view, view && sweepToMatch(job, view, feedline), targetHz);
    const suggestion = suggest(task, chosenTuner(job), before?.job === job ? before.suggestion : undefined);
    before = { job, suggestion };
    const place = job.tuner && view?.shack ? ` ${PLACES[job.tunerAt]}` : "";
    return {
      headline: headlineOf(suggestion, targetHz) + place,
      network: solutionIn(suggestion)?.elements,
      warning: suggestion.kind === "tuner" ? ratingWarnings(suggestion, task).at(0)?.message : undefined,
    };
  });
  // Noise takes an open feed to both sides of R = 0, and the words must not follow it.
  const reason = problem?.code === "no-resistance" ? BROKEN_FEED : problem?.code === "no-sweep" ? "" : problem?.message;
  return JSON.stringify(value ?? { headline: reason, withheld: true });
});

const PLACES = { shack: "In the shack.", feedpoint: "At the feedpoint." };

/** An L network for the target, or the best setting of the user's tuner. */
export function MatchSuggestion(): ReactNode {
  const { headline, withheld, network, warning } = JSON.parse(useStore($shown)) as Shown;
  return (
    <Card
      title="Matching suggestion"
      tools={<Button look="quiet" icon={ChevronRight} label="More in Match" onClick={openMatch} />}
    >
      <p className={withheld ? "muted" : undefined}>{headline}</p>
      {network && <Schematic network={network} />}
      {warning && <p className="small match-warning">{warning}</p>}
    </Card>
  );
}

function openMatch(): void {
  $page.set($matchJob.get().tuner === undefined ? "networks" : "tuner");
  $workspace.set("match");
}
