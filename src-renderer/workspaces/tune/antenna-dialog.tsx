import { Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ANTENNAS } from "#shared/antenna/antennas";
import { BAND_PARTS, partsOf } from "#shared/antenna/band-parts";
import type { TrimJob } from "#shared/antenna/job";
import { bandAt } from "#shared/rf/bands";
import { formatFrequency, formatLength } from "#shared/rf/format";
import { TargetField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Segmented, Select, namesOf } from "../../components/choice";
import { Dialog } from "../../components/dialog";
import { LengthField } from "../../components/field";
import { Hint } from "../../components/prose";
import { $job, changeJob, useBands, useJob, useUnits } from "../../state/bench";
import { request } from "../../state/station";
import { showToast } from "../../state/toasts";
import "./antenna-dialog.css";

/** Says what the advice takes the antenna to be, and opens the dialog that changes it. */
export function AntennaButton(): ReactNode {
  const { antenna, lengthM } = useJob().trim;
  const units = useUnits();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button className="antenna-button" icon={Pencil} title="Type, length and aim" onClick={() => setOpen(true)}>
        {ANTENNAS[antenna].name}, {lengthM === undefined ? "length?" : formatLength(lengthM, units)}
      </Button>
      {isOpen && <AntennaDialog onClose={() => setOpen(false)} />}
    </>
  );
}

const AIM_NAMES = { resonance: "Resonance (X = 0)", swr: "Least SWR" };

const describe = (change: Partial<TrimJob>): void => changeJob({ trim: { ...$job.get().trim, ...change } });

function AntennaDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { trim } = useJob();

  function startAfresh(): void {
    describe({ lengthM: undefined, steps: [] });
    showToast("The length and the steps are cleared.", { undo: () => request("job.change", { trim }) });
  }

  const actions = (
    <>
      {trim.steps.length > 0 && <Button onClick={startAfresh}>Start a new antenna</Button>}
      <Button look="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="The antenna" width={26} onClose={onClose} actions={actions}>
      <div className="fields">
        <Select
          label="Type"
          value={trim.antenna}
          options={namesOf(ANTENNAS)}
          onChange={(antenna) => describe({ antenna })}
        />
        <LengthField
          label="Length now"
          placeholder="assumed"
          value={trim.lengthM}
          onChange={(lengthM) => describe({ lengthM })}
          onClear={() => describe({ lengthM: undefined })}
        />
      </div>
      <Hint>Measure {ANTENNAS[trim.antenna].measured}. Each step keeps the length up to date.</Hint>
      <div className="fields">
        <TargetField />
        <BandParts hideLabel />
      </div>
      <Segmented
        label="Bring to the target"
        value={trim.aim}
        options={AIM_NAMES}
        onChange={(aim) => describe({ aim })}
      />
    </Dialog>
  );
}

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
