import { useStore } from "@nanostores/react";
import { atom, computed } from "nanostores";
import { useState } from "react";
import type { Saving } from "#shared/api/session";
import { warningOf } from "#shared/rf/problem";
import { $channelState, topic } from "./station";
import { showProblem } from "./toasts";

interface Edit {
  readonly text: string;
  readonly send: (text: string) => Promise<unknown>;
}

/** The newest text of each field that the station has not answered for yet. */
const $unanswered = atom<Readonly<Partial<Record<string, Edit>>>>({});

/** Never "saved" while a keystroke is still on its way. */
export const $saveState = computed(
  [topic("saving"), $unanswered, $channelState],
  ({ state }, unanswered, channel): Saving["state"] => {
    if (state === "failed" || (state === "saved" && Object.keys(unanswered).length === 0)) return state;
    return channel === "open" ? "saving" : "failed";
  },
);

// What was typed while the link was down is sent when it is back.
$channelState.listen((state) => {
  if (state !== "open") return;
  for (const [field, edit] of Object.entries($unanswered.get())) if (edit) void submit(field, edit);
});

async function submit(field: string, edit: Edit): Promise<void> {
  $unanswered.set({ ...$unanswered.get(), [field]: edit });
  try {
    await edit.send(edit.text);
  } catch (error) {
    if (warningOf(error).code === "no-link") return;
    showProblem(error);
  }
  const { [field]: newest, ...others } = $unanswered.get();
  if (newest === edit) $unanswered.set(others);
}

interface TypedProps {
  readonly value: string;
  readonly onChange: (event: { readonly target: { readonly value: string } }) => void;
  readonly onBlur: () => void;
}

/** The props of an input whose every keystroke is saved. A `required` text that is emptied returns when it is left. */
export function useSavedAsTyped(
  field: string,
  saved: string,
  send: Edit["send"],
  { required = false } = {},
): TypedProps {
  const [draft, setDraft] = useState<string>();
  const unanswered = useStore($unanswered)[field];
  return {
    value: draft ?? unanswered?.text ?? saved,
    onChange: ({ target: { value: text } }) => {
      setDraft(text);
      if (!required || text.trim() !== "") void submit(field, { text, send });
    },
    onBlur: () => setDraft(undefined),
  };
}
