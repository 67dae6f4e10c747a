import { useStore } from "@nanostores/react";
import { ChevronRight } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import type { View } from "#shared/bench/view";
import type { FeedlineUse } from "#shared/feedline/feedline";
import type { Network } from "#shared/matching/element";
import type { MatchJob } from "#shared/matching/job";
import {
  BROKEN_FEED,
  type Suggestion,
  solutionIn,
  suggest,
  suggestionTitle,
  sweepToMatch,
} from "#shared/matching/suggestion";
import { chosenTuner } from "#shared/matching/tuners/catalog";
import { ratingWarnings } from "#shared/matching/tuners/ratings";
import { attempt } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Prose } from "../../components/prose";
import { $throttledView } from "../../state/bench";
import { byValue } from "../../state/by-value";
import { $workspace } from "../../state/navigation";
import { topic } from "../../state/station";
import { Schematic } from "./schematic";
import { $matchJob, $matchPage, $targetHz, taskOfView } from "./state";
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

/** A broken feed has an impedance like any other, and a network could be worked out for it. */
const $isFeedBroken = computed(topic("advice"), (advice) => advice.problem?.code.endsWith("-feed") === true);

let before: { job: MatchJob; suggestion?: Suggestion } | undefined;

/** What the card in Tune says. */
const $suggested = byValue(
  computed([$matchJob, $throttledView, $targetHz, topic("viewFeedline"), $isFeedBroken], suggested),
);

function suggested(
  job: MatchJob,
  view: View | undefined,
  targetHz: number,
  feedline: FeedlineUse | undefined,
  isFeedBroken: boolean,
): Suggested {
  if (isFeedBroken) return { headline: BROKEN_FEED, withheld: true };
  const { value, problem } = attempt((): Suggested => {
    const task = taskOfView(job, view, view && sweepToMatch(job, view, feedline), targetHz);
    const suggestion = suggest(task, chosenTuner(job), before?.job === job ? before.suggestion : undefined);
    before = { job, suggestion };
    const place = job.tuner && view?.shack ? ` ${PLACES[job.tunerAt]}` : "";
    return {
      headline: suggestionTitle(suggestion, targetHz) + place,
      network: solutionIn(suggestion)?.elements,
      warning: suggestion.kind === "tuner" ? ratingWarnings(suggestion, task).at(0)?.message : undefined,
    };
  });
  // Noise takes an open feed to both sides of R = 0, and the words must not follow it.
  const reason = problem?.code === "no-resistance" ? BROKEN_FEED : problem?.code === "no-sweep" ? "" : problem?.message;
  return value ?? { headline: reason ?? "", withheld: true };
}
