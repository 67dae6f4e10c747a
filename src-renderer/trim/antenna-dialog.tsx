import { Ruler } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatLength } from "#shared/rf/format";
import { ANTENNAS, ANTENNA_TYPES, type AntennaType } from "#shared/tuning/antennas";
import type { TrimJob } from "#shared/tuning/job";
import { Button } from "../components/button";
import { Segmented, Select } from "../components/choice";
import { Dialog } from "../components/dialog";
import { FrequencyField, LengthField } from "../components/field";
import { showToast } from "../components/toasts";
import { $job, changeJob, useJob, useUnits } from "../link/bench";
import { request } from "../link/station";
import { BandParts } from "./band-parts";

const NAMES = Object.fromEntries(ANTENNA_TYPES.map((type) => [type, ANTENNAS[type].name])) as Record<
  AntennaType,
  string
>;
const AIM_NAMES = { resonance: "Resonance (X = 0)", swr: "Least SWR" };

const describe = (change: Partial<TrimJob>): void => changeJob({ trim: { ...$job.get().trim, ...change } });

/** Says what the advice takes the antenna to be, and opens the dialog that changes it. */
export function AntennaButton(): ReactNode {
  const { antenna, lengthM } = useJob().trim;
  const units = useUnits();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button className="antenna-button" icon={Ruler} title="Type, length and aim" onClick={() => setOpen(true)}>
        {ANTENNAS[antenna].name}, {lengthM === undefined ? "no length" : formatLength(lengthM, units)}
      </Button>
      {isOpen && <AntennaDialog onClose={() => setOpen(false)} />}
    </>
  );
}

function AntennaDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { trim, targetHz } = useJob();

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
        <Select label="Type" value={trim.antenna} options={NAMES} onChange={(antenna) => describe({ antenna })} />
        <LengthField
          label="Length now"
          placeholder="assumed"
          value={trim.lengthM}
          onChange={(lengthM) => describe({ lengthM })}
          onClear={() => describe({ lengthM: undefined })}
        />
      </div>
      <p className="muted small">Measure {ANTENNAS[trim.antenna].measured}. Each step keeps the length up to date.</p>
      <div className="fields">
        <FrequencyField label="Target" value={targetHz} onChange={(hertz) => changeJob({ targetHz: hertz })} />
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
