import { useStore } from "@nanostores/react";
import { Check, Pencil, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ANTENNA_TYPES, ANTENNA_TYPE_IDS, type AntennaType } from "#shared/antenna/antenna";
import { BAND_PARTS, partsOf } from "#shared/antenna/band-parts";
import { MOST_RADIALS, type WantedBand } from "#shared/antenna/job";
import { targetsOf, wiresOf } from "#shared/antenna/steps";
import { withBandWanted } from "#shared/bench/job";
import { type Band, bandAt, bandNameAt, belongsTo } from "#shared/rf/bands";
import { formatFrequency } from "#shared/rf/format";
import { TargetField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Select } from "../../components/choice";
import { Dialog } from "../../components/dialog";
import { LengthField, NumberField, TextField } from "../../components/field";
import { Notice } from "../../components/notice";
import { Hint } from "../../components/prose";
import { $assessment, describeAntenna, sweepWantedBands } from "../../state/assessment";
import { $job, $liveness, changeJob, useBands, useJob, useOfferedBands } from "../../state/bench";
import { $workspace } from "../../state/navigation";
import { $damaged, $library, openSession } from "../../state/sessions";
import { request, useTopic } from "../../state/station";
import { perform } from "../../state/toasts";
import { $isDescribing, TypeChoice } from "./antenna-types";
import "./antenna-dialog.css";

/** Which antenna is being worked on, with one click to another, to a new one, or to its description. */
export function AntennaBar(): ReactNode {
  const session = useTopic("session");
  const { demo } = useJob().trim;
  const isDescribing = useStore($isDescribing);
  const others = useStore($library).contents?.sessions ?? [];
  const options = {
    ...(!session && { "": demo ? "Demo antenna" : "Unnamed antenna" }),
    ...Object.fromEntries([...others, ...(session ? [session] : [])].map(({ id, name }) => [id, name])),
  };
  return (
    <div className="row antenna-bar" role="group" aria-label="The antenna">
      <Select<string> label="Antenna" hideLabel value={session?.id ?? ""} options={options} onChange={openAntenna} />
      <Button icon={Pencil} label="Type, length and bands" onClick={() => $isDescribing.set(true)} />
      <Button icon={Plus} label="New antenna" onClick={() => request("session.begin")} />
      {isDescribing && <AntennaDialog onClose={() => $isDescribing.set(false)} />}
    </div>
  );
}

async function openAntenna(id: string): Promise<void> {
  await openSession(id);
  // The way to recover a damaged session is in Sessions.
  if ($damaged.get()) $workspace.set("sessions");
}

/** Where the sweep on show is not taken for the antenna that was being worked on. */
export function OtherAntennaNotice(): ReactNode {
  const other = useTopic("otherAntenna");
  if (!other) return null;
  const name = other.name ? `“${other.name}”` : "the antenna that you described";
  const actions = (
    <>
      <Button onClick={() => request(other.isSetAside ? "kept.add" : "session.begin")}>
        {other.isSetAside ? "Keep as a new antenna" : "Start a new antenna"}
      </Button>
      <Button onClick={() => request("session.vouch")}>It is the same antenna</Button>
    </>
  );
  return (
    <Notice tone={other.isSetAside ? undefined : "warn"} action={actions}>
      {other.isSetAside
        ? `This file is shown by itself, and ${name} stays as it was.`
        : `This sweep does not look like ${name}, which stays as it was.`}
    </Notice>
  );
}

const AIM_NAMES = { best: "Whichever suits", swr: "Least SWR", resonance: "Resonance (X = 0)" };

function AntennaDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { trim } = useJob();
  const name = useTopic("session")?.name;
  const [likely] = useState($assessment.get()?.advice.likelyTypes ?? []);
  const rename = (text: string): void => void (text.trim() && perform(() => request("session.name", text)));
  return (
    <Dialog
      title="The antenna"
      width={42}
      onClose={onClose}
      actions={
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <TextField label="Name" width={24} placeholder="Unnamed" value={name} onChange={rename} />
      <TypeChoice types={[...new Set([...(trim.antenna ? [] : likely), ...ANTENNA_TYPE_IDS])]} />
      <WantedBands />
      {trim.antenna && <Lengths type={trim.antenna} />}
      <div className="fields">
        <TargetField />
        <BandParts />
        <Select
          label="Bring to the target"
          value={trim.aim ?? "best"}
          options={AIM_NAMES}
          onChange={(aim) => describeAntenna({ aim: aim === "best" ? undefined : aim })}
        />
      </div>
    </Dialog>
  );
}

function WantedBands(): ReactNode {
  const [job, all, usual] = [useJob(), useBands(), useOfferedBands()];
  const { analyzer } = useTopic("link");
  const targetsHz = targetsOf(job.trim, job.targetHz);
  const isWanted = (band: Band): boolean => targetsHz.some((hz) => belongsTo(band, hz, all));
  const offered = all.filter((band) => isWanted(band) || usual.includes(band));

  async function toggle(band: Band): Promise<void> {
    const trim = withBandWanted($job.get(), band, !isWanted(band), all);
    const { targetHz } = $job.get();
    const isShown = trim.bands?.some((wanted) => wanted.targetHz === targetHz);
    changeJob({ trim, targetHz: isShown ? targetHz : (trim.bands?.at(0)?.targetHz ?? targetHz) });
    if (analyzer && $liveness.get() !== "stored") await sweepWantedBands();
  }

  return (
    <div className="field" role="group" aria-label="Bands wanted">
      <span>Bands that you want</span>
      <div className="row band-parts">
        {offered.map((band) => (
          <Button
            key={band.name}
            look="chip"
            icon={isWanted(band) ? Check : undefined}
            aria-pressed={isWanted(band)}
            onClick={() => toggle(band)}
          >
            {band.name}
          </Button>
        ))}
      </div>
    </div>
  );
}

function Lengths({ type }: { readonly type: AntennaType }): ReactNode {
  const [{ trim }, bands] = [useJob(), useBands()];
  const wires = wiresOf(trim);
  const setWire = (wire: WantedBand, lengthM?: number): void =>
    describeAntenna({ bands: wires.map((other) => (other === wire ? { ...wire, lengthM } : other)) });
  return (
    <>
      <div className="fields">
        {wires.map((wire) => (
          <LengthField
            key={wire.targetHz}
            label={`Length for ${bandNameAt(bands, wire.targetHz)}`}
            placeholder="assumed"
            value={wire.lengthM}
            onChange={(lengthM) => setWire(wire, lengthM)}
            onClear={() => setWire(wire)}
          />
        ))}
        {wires.length === 0 && (
          <LengthField
            label="Length now"
            placeholder="assumed"
            value={trim.lengthM}
            onChange={(lengthM) => describeAntenna({ lengthM })}
            onClear={() => describeAntenna({ lengthM: undefined })}
          />
        )}
        {type === "vertical" && (
          <NumberField
            label="Raised radials (0 on the ground)"
            width={12}
            placeholder="not known"
            min={0}
            max={MOST_RADIALS}
            value={trim.radials}
            onChange={(count) => describeAntenna({ radials: Math.round(count) })}
            onClear={() => describeAntenna({ radials: undefined })}
          />
        )}
      </div>
      <Hint>Measure {ANTENNA_TYPES[type].measured}, if you can. Each step keeps the length up to date.</Hint>
    </>
  );
}

/** Moves the target to the CW, digital or phone part of its band. */
export function BandParts(): ReactNode {
  const { targetHz } = useJob();
  const band = bandAt(useBands(), targetHz);
  const parts = band ? partsOf(band) : [];
  if (parts.length === 0) return null;
  return (
    <div className="row band-parts small" role="group" aria-label="Part of the band to aim at">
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
