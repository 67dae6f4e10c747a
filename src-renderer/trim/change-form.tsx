import { useStore } from "@nanostores/react";
import { type ReactNode, useId, useState } from "react";
import { Problem, messageOf } from "#shared/problem";
import { METRES_PER_INCH } from "#shared/rf/constants";
import { parseLength } from "#shared/rf/parse";
import { ANTENNAS } from "#shared/tuning/antennas";
import { Button } from "../components/button";
import { useIsDemo } from "../components/demo-scene";
import { $job, useUnits } from "../link/bench";
import { request } from "../link/station";

const BARE_UNITS = { metric: { name: "cm", metres: 0.01 }, imperial: { name: "inches", metres: METRES_PER_INCH } };

const SIGN = /^\s*[-+−–]/;

/** "I changed it by …". It suggests no amount: by the time one is typed, the advice on show is for the next step. */
export function ChangeForm(): ReactNode {
  const { part, parts } = ANTENNAS[useStore($job).trim.antenna];
  const unit = BARE_UNITS[useUnits()];
  const [text, setText] = useState("");
  const [refusal, setRefusal] = useState<string>();
  const isDemo = useIsDemo();
  const id = useId();

  /** Without a `direction` from a button, the text must have its own sign. */
  async function record(direction?: -1 | 1): Promise<void> {
    try {
      if (text.trim() === "") throw new Problem("bad-value", "Type the amount first.");
      const amountM = parseLength(text, unit.metres);
      if (!direction && !SIGN.test(text)) throw new Problem("bad-value", "Now press Shorter or Longer.");
      await request("trim.step", parts * (direction ? direction * Math.abs(amountM) : amountM));
      setText("");
      setRefusal(undefined);
    } catch (error) {
      setRefusal(messageOf(error));
    }
  }

  return (
    <div className="change-form">
      <div className="field">
        <label htmlFor={id}>I changed {parts > 1 ? part : "it"} by</label>
        <input
          id={id}
          value={text}
          placeholder={isDemo ? `${unit.name}, trims demo` : `amount in ${unit.name}`}
          inputMode="decimal"
          autoComplete="off"
          aria-invalid={refusal !== undefined}
          aria-describedby={refusal && `${id}-refusal`}
          onChange={({ target }) => {
            setText(target.value);
            setRefusal(undefined);
          }}
          onKeyDown={({ key, repeat }) => key === "Enter" && !repeat && void record()}
        />
      </div>
      <Button onClick={() => record(-1)}>Shorter</Button>
      <Button onClick={() => record(1)}>Longer</Button>
      {refusal && (
        <p id={`${id}-refusal`} role="alert" className="field-refusal">
          {refusal}
        </p>
      )}
    </div>
  );
}
