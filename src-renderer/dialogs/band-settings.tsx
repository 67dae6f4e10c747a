import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import {
  isHidden,
  originOfBand,
  withBandAdded,
  withBandEdges,
  withBandHidden,
  withoutOwnBand,
} from "#shared/bench/own-bands";
import type { Band } from "#shared/rf/bands";
import { parseDialFrequency } from "#shared/rf/parse";
import { Problem } from "#shared/rf/problem";
import { Button } from "../components/button";
import { Switch } from "../components/choice";
import { FrequencyField } from "../components/field";
import { Refusal, useRefusal } from "../components/notice";
import { Hint } from "../components/prose";
import { TextBox } from "../components/text-box";
import { $preferences, changePreferences, useBands, usePreferences } from "../state/bench";
import { showToast } from "../state/toasts";
import "./band-settings.css";

const EDGES = { startHz: "start", stopHz: "stop" } as const;

export function BandSettings(): ReactNode {
  const [preferences, bands] = [usePreferences(), useBands()];
  const isAdded = (band: Band): boolean => originOfBand(preferences, band) === "added";
  return (
    <div className="stack band-settings">
      <NewBand />
      <Hint>Switch a band off to hide its button. Change its edges if your country&apos;s differ.</Hint>
      <ul aria-label="Bands">
        {[...bands.filter(isAdded), ...bands.filter((band) => !isAdded(band))].map((band) => (
          <BandRow key={band.name} band={band} />
        ))}
      </ul>
    </div>
  );
}

function BandRow({ band }: { readonly band: Band }): ReactNode {
  const preferences = usePreferences();
  return (
    <li>
      <Switch
        label={band.name}
        checked={!isHidden(preferences, band)}
        onChange={(isShown) => changePreferences(withBandHidden(preferences, band, !isShown))}
      />
      {(["startHz", "stopHz"] as const).map((edge) => (
        <FrequencyField
          key={edge}
          hideLabel
          label={`${band.name} ${EDGES[edge]}`}
          width={8.5}
          value={band[edge]}
          onChange={(hertz) => changePreferences(withBandEdges(preferences, { ...band, [edge]: hertz }))}
        />
      ))}
      <RemoveButton band={band} />
    </li>
  );
}

const BLANK = { name: "", start: "", stop: "" };

function NewBand(): ReactNode {
  const [typed, setTyped] = useState(BLANK);
  const [refusal, tryTo] = useRefusal();

  function add(): void {
    const { name, start, stop } = typed;
    if (!start.trim() || !stop.trim()) throw new Problem("bad-value", "Give the band's start and stop, in MHz.");
    const band = { name, startHz: parseDialFrequency(start), stopHz: parseDialFrequency(stop) };
    changePreferences(withBandAdded($preferences.get(), band));
    setTyped(BLANK);
  }

  const box = (part: keyof typeof BLANK, label: string, placeholder: string): ReactNode => (
    <TextBox
      {...{ label, placeholder }}
      width={8.5}
      value={typed[part]}
      onChange={({ target }) => setTyped({ ...typed, [part]: target.value })}
      onKeyDown={({ key }) => key === "Enter" && void tryTo(add)}
    />
  );
  return (
    <>
      <div className="fields" role="group" aria-label="New band">
        {box("name", "New band's name", "such as CB")}
        {box("start", "Start", "26.965 MHz")}
        {box("stop", "Stop", "27.405 MHz")}
        <Button icon={Plus} onClick={() => tryTo(add)}>
          Add
        </Button>
      </div>
      <Refusal message={refusal} />
    </>
  );
}

/** Removes a band that was added, or resets an amateur band's edges. */
function RemoveButton({ band }: { readonly band: Band }): ReactNode {
  const origin = originOfBand(usePreferences(), band);
  if (origin === "region") return null;
  const [verb, done] = origin === "added" ? ["Remove", "Removed"] : ["Reset", "Reset the edges of"];

  function remove(): void {
    changePreferences(withoutOwnBand($preferences.get(), band));
    const undo = (): Promise<void> => Promise.resolve(changePreferences(withBandEdges($preferences.get(), band)));
    showToast(`${done} “${band.name}”.`, { undo });
  }

  return (
    <Button aria-label={`${verb} ${band.name}`} onClick={remove}>
      {verb}
    </Button>
  );
}
