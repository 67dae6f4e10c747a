import type { ReactNode } from "react";
import { ANTENNAS } from "#shared/antenna/antennas";
import type { TrimJob } from "#shared/antenna/job";
import { Button } from "../../components/button";
import { Segmented, Select, namesOf } from "../../components/choice";
import { Dialog } from "../../components/dialog";
import { LengthField } from "../../components/field";
import { TargetField } from "../../components/job-fields";
import { Hint } from "../../components/prose";
import { $job, changeJob, useJob } from "../../state/bench";
import { request } from "../../state/station";
import { showToast } from "../../state/toasts";
import { BandParts } from "./band-parts";

const AIM_NAMES = { resonance: "Resonance (X = 0)", swr: "Least SWR" };

const describe = (change: Partial<TrimJob>): void => changeJob({ trim: { ...$job.get().trim, ...change } });

export function AntennaDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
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
