import type { ReactNode } from "react";
import { $job, changeJob, useJob } from "../state/bench";
import { FrequencyField, NumberField } from "./field";

// The parts of the job that several workspaces can change.

export function TargetField(): ReactNode {
  return <FrequencyField label="Target" value={useJob().targetHz} onChange={(targetHz) => changeJob({ targetHz })} />;
}

export function PowerField(): ReactNode {
  const change = (powerW: number): void => changeJob({ match: { ...$job.get().match, powerW } });
  return <NumberField label="Power, W" min={0.001} max={100_000} value={useJob().match.powerW} onChange={change} />;
}
