import { type ReactNode, useState } from "react";
import { ANTENNAS } from "#shared/antenna/antennas";
import { METRES_PER_INCH } from "#shared/rf/constants";
import { parseLength } from "#shared/rf/parse";
import { Problem } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { useRefusal } from "../../components/refusal";
import { TextBox } from "../../components/text-box";
import { useJob, useUnits } from "../../state/bench";
import { request } from "../../state/station";
import "./change-form.css";

const BARE_UNITS = { metric: { name: "cm", metres: 0.01 }, imperial: { name: "inches", metres: METRES_PER_INCH } };

const SIGN = /^\s*[-+−–]/;

/** "I changed it by …". It suggests no amount: by the time one is typed, the advice on show is for the next step. */
export function ChangeForm(): ReactNode {
  const { part, parts } = ANTENNAS[useJob().trim.antenna];
  const unit = BARE_UNITS[useUnits()];
  const [text, setText] = useState("");
  const [refusal, tryTo] = useRefusal();

  /** Without a `direction` from a button, the text must have its own sign. */
  async function record(direction?: -1 | 1): Promise<void> {
    if (text.trim() === "") throw new Problem("bad-value", "Type the amount first.");
    const amountM = parseLength(text, unit.metres);
    if (!direction && !SIGN.test(text)) throw new Problem("bad-value", "Now press Shorter or Longer.");
    await request("trim.step", parts * (direction ? direction * Math.abs(amountM) : amountM));
    setText("");
  }

  return (
    <div className="change-form">
      <TextBox
        label={`I changed ${parts > 1 ? part : "it"} by`}
        value={text}
        unit={unit.name}
        refusal={refusal}
        inputMode="decimal"
        onChange={({ target }) => void tryTo(() => setText(target.value))}
        onKeyDown={({ key, repeat }) => key === "Enter" && !repeat && void tryTo(record)}
      />
      <Button onClick={() => tryTo(() => record(-1))}>Shorter</Button>
      <Button onClick={() => tryTo(() => record(1))}>Longer</Button>
    </div>
  );
}
