import { useStore } from "@nanostores/react";
import { type ReactNode, memo } from "react";
import { headlineOf } from "#shared/headline";
import { CalmAnnouncer } from "../components/calm-announcer";
import { Figure } from "../components/card";
import { FrequencyField } from "../components/field";
import { changeJob, useJob } from "../link/bench";
import { $calmView } from "../link/calm-view";

export function Headline(): ReactNode {
  const { targetHz } = useJob();
  const figures = headlineOf(useStore($calmView), targetHz);
  const [swr, resonance] = figures;
  return (
    <section className="card headline" aria-label="Figures">
      <TargetField targetHz={targetHz} />
      {figures.map((figure) => (
        <Figure key={figure.label} {...figure} />
      ))}
      <CalmAnnouncer text={`SWR ${swr.value}. Resonance ${resonance.value}.`} />
    </section>
  );
}

const TargetField = memo(function TargetField({ targetHz }: { readonly targetHz: number }): ReactNode {
  return <FrequencyField label="Target" value={targetHz} onChange={(hertz) => changeJob({ targetHz: hertz })} />;
});
