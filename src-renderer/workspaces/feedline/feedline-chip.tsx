import { useStore } from "@nanostores/react";
import { Cable } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { Button } from "../../components/button";
import { useShortcut } from "../../components/shortcuts";
import { $view } from "../../state/bench";
import { request } from "../../state/station";
import { $use } from "./state";
import "./feedline-chip.css";

const STATES = {
  off: { words: "Feedline off", tone: undefined, hint: "The figures include the feedline. Click to subtract" },
  subtract: { words: "Feedline subtracted", tone: "good", hint: "The figures are those at the antenna, without" },
  add: { words: "Feedline added", tone: "warn", hint: "The figures are what the radio would see through" },
  refused: {
    words: "Feedline not measured here",
    tone: "bad",
    hint: "The feedline is not subtracted, because this sweep lies outside its measurement. Sweep another range, or measure again:",
  },
} as const;

const $state = computed([$use, $view], (use, view) =>
  use && use.mode !== "off" && view && !view.shack ? "refused" : use?.mode,
);

/** Says at which end of the feedline the figures are, and switches between the two. */
export function FeedlineChip(): ReactNode {
  const use = useStore($use);
  const state = useStore($state);
  const toggle = (): Promise<void> => request("feedline.mode", state === "off" ? "subtract" : "off");
  useShortcut("f", toggle);
  if (!use || !state) return null;
  const { words, tone, hint } = STATES[state];
  return (
    <Button
      className="feedline-chip"
      aria-label={words}
      look="chip"
      tone={tone}
      icon={Cable}
      title={`${hint} ${use.feedline.name}.`}
      onClick={toggle}
    >
      {words}
    </Button>
  );
}
