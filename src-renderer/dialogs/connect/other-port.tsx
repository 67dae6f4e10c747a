import { useStore } from "@nanostores/react";
import { type ReactNode, useState } from "react";
import type { PortChoice } from "#shared/api/analyzer";
import type { PortInfo } from "#shared/rf/analyzer";
import { Button } from "../../components/button";
import { Select } from "../../components/choice";
import { TextField } from "../../components/field";
import { Notice } from "../../components/notice";
import { $remote } from "../../state/station";

const KINDS = { nanovna: "NanoVNA or LiteVNA", rigexpert: "RigExpert" };

interface OtherPortProps {
  readonly ports: readonly PortInfo[];
  readonly onChoose: (port: PortChoice) => Promise<void>;
}

/** A port that does not say what is behind it: an adapter, Bluetooth, or a typed path. */
export function OtherPort({ ports, onChoose }: OtherPortProps): ReactNode {
  const [path, setPath] = useState("");
  const [model, setModel] = useState<keyof typeof KINDS>("nanovna");
  const connect = (): Promise<void> => onChoose({ path: path.trim(), model });
  if (useStore($remote)) return null;
  return (
    <div className="stack">
      {ports.length > 0 && (
        <div className="row" role="group" aria-label="Other ports">
          {ports.map((port) => (
            <Button key={port.path} look="chip" aria-pressed={port.path === path} onClick={() => setPath(port.path)}>
              {port.path} {port.description}
            </Button>
          ))}
        </div>
      )}
      <div className="fields">
        <TextField
          label="Another port"
          placeholder="COM5, /dev/ttyUSB0"
          width={11}
          live
          value={path}
          onChange={setPath}
        />
        <Select label="Analyzer on it" value={model} options={KINDS} onChange={setModel} />
        <Button disabled={path.trim() === ""} onClick={connect}>
          Connect
        </Button>
      </div>
      {path.trim() !== "" && (
        <Notice tone="warn">
          Be sure that this is the analyzer. Opening a radio’s port can key its transmitter (PTT).
        </Notice>
      )}
    </div>
  );
}
