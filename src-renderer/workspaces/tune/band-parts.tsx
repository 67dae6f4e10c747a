import type { ReactNode } from "react";
import { BAND_PARTS, partsOf } from "#shared/antenna/band-parts";
import { bandAt } from "#shared/rf/bands";
import { formatFrequency } from "#shared/rf/format";
import { Button } from "../../components/button";
import { changeJob, useBands, useJob } from "../../state/bench";

/** Moves the target to the CW, digital or phone part of its band. */
export function BandParts({ hideLabel }: { readonly hideLabel?: boolean }): ReactNode {
  const { targetHz } = useJob();
  const band = bandAt(useBands(), targetHz);
  const parts = band ? partsOf(band) : [];
  if (parts.length === 0) return null;
  return (
    <div className="row band-parts small" role="group" aria-label="Part of the band to aim at">
      {!hideLabel && <span className="muted">Aim at</span>}
      {parts.map(({ part, frequencyHz }) => (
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
