import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { headlineOf } from "#shared/bench/headline";
import { CalmAnnouncer } from "../../components/calm-announcer";
import { Figure } from "../../components/card";
import { TargetField } from "../../components/job-fields";
import { useJob } from "../../state/bench";
import { $calmView } from "../../state/calm-view";

export function Headline(): ReactNode {
  const { targetHz } = useJob();
  const figures = headlineOf(useStore($calmView), targetHz);
  const [swr, resonance] = figures;
  return (
    <section className="card headline" aria-label="Figures">
      {TARGET}
      {figures.map((figure) => (
        <Figure key={figure.label} {...figure} />
      ))}
      <CalmAnnouncer text={`SWR ${swr.value}. Resonance ${resonance.value}.`} />
    </section>
  );
}

// Made once, so that new figures do not render it again.
const TARGET = <TargetField />;
