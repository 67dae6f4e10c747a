import { type ReactNode, useState } from "react";
import { checkLength, matchedLossDb, typedFeedline } from "#shared/feedline/feedline";
import { type CableType, searchCableTypes } from "#shared/feedline/library";
import { HUNDRED } from "#shared/feedline/loss-table";
import { NO_VALUE, formatDb, formatFixed, formatFrequency, formatLength } from "#shared/rf/format";
import { TargetField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Card, Empty } from "../../components/card";
import { LengthField, TextField } from "../../components/field";
import { Hint } from "../../components/prose";
import { Table } from "../../components/table";
import { useJob, useUnits } from "../../state/bench";
import { subtract } from "./state";

export function LibraryPage(): ReactNode {
  const units = useUnits();
  const { targetHz } = useJob();
  const hundred = HUNDRED[units];
  const [query, setQuery] = useState("");
  const [lengthM, setLengthM] = useState(units === "metric" ? 20 : hundred.metres / 2);
  const types = searchCableTypes(query);
  const lossOver = (type: CableType, metres: number): string =>
    formatDb(matchedLossDb(typedFeedline(type, metres), targetHz));
  function changeLength(metres: number): void {
    checkLength(metres);
    setLengthM(metres);
  }
  return (
    <Card title="Cable library">
      <div className="fields">
        <TextField label="Search" placeholder="RG-213, 75 ohm, window…" live value={query} onChange={setQuery} />
        <LengthField label="Length" value={lengthM} onChange={changeLength} />
        <TargetField />
      </div>
      {types.length === 0 ? (
        <Empty>No type matches. Enter yours from its data sheet under My cables, or measure it.</Empty>
      ) : (
        <Table
          label={`Cable types at ${formatFrequency(targetHz)}`}
          head={[
            "Type",
            "Z0",
            "Velocity factor",
            `Loss per ${hundred.name}`,
            `Loss in ${formatLength(lengthM, units)}`,
            "Rated",
            "",
          ]}
          rows={types.map((type) => [
            <>
              {type.name}{" "}
              <span className="muted small">{type.aliases.find((alias) => /^(Belden|Wireman|DX)/.test(alias))}</span>
            </>,
            `${type.z0Ohms} Ω`,
            formatFixed(type.velocityFactor, 2),
            lossOver(type, hundred.metres),
            lossOver(type, lengthM),
            type.ratedVolts ? `${type.ratedVolts} V` : NO_VALUE,
            <Button key="use" label={`Use ${type.name}`} onClick={() => subtract(typedFeedline(type, lengthM, units))}>
              Use
            </Button>,
          ])}
        />
      )}
      <Hint>
        The loss of one type differs by 10 to 20 % between makers, and by more below 10 MHz: measure yours if you can.
        The rated voltage is a guide, never a safe limit for RF.
      </Hint>
    </Card>
  );
}
