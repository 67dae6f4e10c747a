import { useStore } from "@nanostores/react";
import { Volume2, VolumeOff } from "lucide-react";
import { atom, computed } from "nanostores";
import type { ReactNode } from "react";
import { pitchHzOf } from "#shared/bench/tone";
import { Button } from "../../components/button";
import { trustedSwr } from "../../state/assessment";
import { $channelState, backgroundTopic } from "../../state/station";

// A tone that falls with the SWR, for both hands at the antenna. It goes on while the window is hidden.

const LOUDNESS = 0.2;

/** Long enough to leave no click. */
const GLIDE_S = 0.03;

/** A steady tone on old data would say that nothing changes, so there is silence instead. */
const $pitchHz = computed(
  [backgroundTopic("view"), backgroundTopic("job"), backgroundTopic("sweeping"), $channelState],
  (view, { targetHz }, { mode }, channel) => {
    const isLive = view?.kind === "live" && mode === "run" && channel === "open";
    const swr = isLive ? trustedSwr(view, targetHz) : undefined;
    return swr === undefined ? undefined : pitchHzOf(swr);
  },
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
