import { useStore } from "@nanostores/react";
import { Volume2, VolumeOff } from "lucide-react";
import { atom, computed } from "nanostores";
import type { ReactNode } from "react";
import { toneOfSwr } from "#shared/bench/headline";
import { pitchHzOf } from "#shared/bench/tone";
import { NO_VALUE, formatFrequency, formatSwr } from "#shared/rf/format";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { Badge } from "../../components/notice";
import { $swr } from "../../state/assessment";
import { $isSimulated, $liveness, useJob } from "../../state/bench";
import { AdviceWords } from "./advice-words";
import "./large-display.css";

/** Wider than any screen, in rem. */
const WIDTH = 400;

/** The SWR and the advice, to be read from three metres away. */
export function LargeDisplay({ onClose }: { readonly onClose: () => void }): ReactNode {
  return (
    <Dialog title="Large display" width={WIDTH} onClose={onClose} actions={<ToneButton />}>
      <div className="large-display">
        <LargeSwr />
        <AdviceWords />
      </div>
    </Dialog>
  );
}

const BADGES = {
  live: { words: "Live", tone: "good" },
  held: { words: "Held", tone: "warn" },
  stored: { words: "Saved sweep", tone: "warn" },
  old: { words: "Not live", tone: "bad" },
  waiting: { words: "Waiting", tone: undefined },
} as const;

/** The SWR at the target, with what it rests on. An old reading is not shown at all: from afar, grey is not enough. */
export function LargeSwr(): ReactNode {
  const { targetHz } = useJob();
  const [swr, liveness, isSimulated] = [useStore($swr), useStore($liveness), useStore($isSimulated)];
  const { words, tone } = BADGES[liveness];
  const swrTone = swr !== undefined && liveness === "live" ? toneOfSwr(swr) : undefined;
  return (
    <div className="figure large-swr" role="group" aria-label="SWR at target" data-tone={swrTone}>
      <div className="row">
        <span>SWR at {formatFrequency(targetHz)}</span>
        {isSimulated && <Badge tone="warn">Simulated</Badge>}
        <Badge tone={tone}>{words}</Badge>
      </div>
      <div className="figure-value">{swr === undefined ? NO_VALUE : formatSwr(swr)}</div>
    </div>
  );
}

const LOUDNESS = 0.2;

/** Long enough to leave no click. */
const GLIDE_S = 0.03;

/** A steady tone on old data would say that nothing changes, so there is silence instead. */
const $pitchHz = computed([$swr, $liveness], (swr, liveness) =>
  swr !== undefined && liveness === "live" ? pitchHzOf(swr) : undefined,
);

/** Ends the tone that is sounding. */
const $silence = atom<(() => void) | undefined>();

/** Call it from a press or a key: browsers start no sound otherwise. */
export function toggleTone(): void {
  const silence = $silence.get();
  silence?.();
  $silence.set(silence ? undefined : sound());
}

function sound(): () => void {
  const context = new AudioContext();
  const oscillator = new OscillatorNode(context);
  const volume = new GainNode(context, { gain: 0 });
  oscillator.connect(volume).connect(context.destination);
  oscillator.start();
  const unsubscribe = $pitchHz.subscribe((pitchHz) => {
    if (pitchHz) oscillator.frequency.setTargetAtTime(pitchHz, context.currentTime, GLIDE_S);
    volume.gain.setTargetAtTime(pitchHz ? LOUDNESS : 0, context.currentTime, GLIDE_S);
    // A phone suspends its sound while it sleeps.
    if (pitchHz && context.state !== "running") void context.resume();
  });
  return () => {
    unsubscribe();
    void context.close();
  };
}

export function ToneButton({ look }: { readonly look?: "quiet" }): ReactNode {
  const isOn = useStore($silence) !== undefined;
  return <Button look={look} icon={isOn ? Volume2 : VolumeOff} label="Tone" aria-pressed={isOn} onClick={toggleTone} />;
}
