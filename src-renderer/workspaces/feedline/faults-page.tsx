import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { CableSelect, VelocityFactorField } from "../../components/cable-fields";
import { Card, Empty } from "../../components/card";
import { LengthField } from "../../components/field";
import { request } from "../../state/station";
import { CableDrawing } from "./cable-drawing";
import { $surveying, changeSurveying } from "./state";
import { Survey } from "./survey";
import { SweepSources } from "./sweep-sources";

export function FaultsPage(): ReactNode {
  const { type, velocityFactor, lengthM, window, taken } = useStore($surveying);
  const setLength = (metres?: number): void => changeSurveying({ lengthM: metres });
  return (
    <div className="split feedline-page">
      <Card title="Distance to fault">
        <CableDrawing end="open" />
        <p>Take the antenna off if you can: its own echoes look like faults.</p>
        <div className="fields">
          <CableSelect
            name={type?.name}
            onChange={(chosen) =>
              changeSurveying({ type: chosen, velocityFactor: chosen?.velocityFactor ?? velocityFactor })
            }
          />
          <VelocityFactorField
            value={velocityFactor}
            onChange={(factor) => changeSurveying({ velocityFactor: factor })}
          />
          <LengthField
            label="Rough length"
            placeholder="if known"
            width={6}
            value={lengthM}
            onChange={setLength}
            onClear={setLength}
          />
        </div>
        <SweepSources
          end="open"
          plan={() => request("cable.planFaults", { lengthM: $surveying.get().lengthM })}
          onSweep={(sweep) => changeSurveying({ taken: sweep })}
        />
      </Card>
      <div className="stack feedline-results">
        {taken ? (
          <Survey taken={taken} velocityFactor={velocityFactor} window={window} />
        ) : (
          <Card title="Along the cable">
            <Empty>Sweep the cable to see where it ends, and where it is dented, wet or badly joined.</Empty>
          </Card>
        )}
      </div>
    </div>
  );
}
