import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { headlineOf } from "#shared/bench/headline";
import { Figure } from "../../components/card";
import { TargetField } from "../../components/job-fields";
import { LiveRegion } from "../../components/live-region";
import { useJob } from "../../state/bench";
import { $throttledView } from "../../state/throttled-view";

export function Headline(): ReactNode {
  const { targetHz } = useJob();
  const figures = headlineOf(useStore($throttledView), targetHz);
  const [swr, resonance] = figures;
  return (
    <section className="card headline" aria-label="Figures">
      {TARGET}
      {figures.map((figure) => (
        <Figure key={figure.label} {...figure} />
      ))}
      <LiveRegion text={`SWR ${swr.value}. Resonance ${resonance.value}.`} />
    </section>
  );
}

// Made once, so that new figures do not render it again.
const TARGET = <TargetField />;
