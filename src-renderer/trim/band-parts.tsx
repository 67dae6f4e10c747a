import type { ReactNode } from "react";
import { bandAt } from "#shared/rf/bands";
import { formatFrequency } from "#shared/rf/format";
import { BAND_PARTS, partsOf } from "#shared/tuning/band-parts";
import { Button } from "../components/button";
import { changeJob, useBands, useJob } from "../link/bench";

/** Moves the target to the CW, digital or phone part of its band. */
export function BandParts(): ReactNode {
  const { targetHz } = useJob();
  const band = bandAt(useBands(), targetHz);
  if (!band) return null;
  return (
    <div className="row band-parts" role="group" aria-label={`Part of ${band.name} to aim at`}>
      {partsOf(band).map(({ part, frequencyHz }) => (
        <Button
          key={part}
          look="chip"
          title={`Aim at ${formatFrequency(frequencyHz)}`}
          aria-pressed={frequencyHz === targetHz}
          onClick={() => changeJob({ targetHz: frequencyHz })}
        >
          {BAND_PARTS[part]}
        </Button>
      ))}
    </div>
  );
}
