import type { ReactNode } from "react";
import { CableSelect, VelocityFactorField } from "../../components/cable-fields";
import { Dialog } from "../../components/dialog";
import { NumberField } from "../../components/field";
import { Hint } from "../../components/prose";
import { LimitFields } from "./limit-fields";
import { changeMatch, useMatchJob } from "./state";

/** What networks are built from. */
export function PartsDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const job = useMatchJob();
  const number = (name: "coilQ" | "capacitorQ" | "loadedQ", label: string, min: number, max: number): ReactNode => (
    <NumberField
      {...{ label, min, max }}
      width={8}
      value={job[name]}
      onChange={(value) => changeMatch({ [name]: value })}
    />
  );
  return (
    <Dialog title="Parts and cable" onClose={onClose} width={37}>
      <h3>Losses</h3>
      <div className="fields">
        {number("coilQ", "Coil Q", 5, 100_000)}
        {number("capacitorQ", "Capacitor Q", 5, 100_000)}
      </div>
      <Hint>A good air coil has a Q of about 200, a toroid 150, a small fixed inductor 50.</Hint>
      <h3>T and Π networks</h3>
      <div className="fields">
        {number("loadedQ", "Least loaded Q", 0.5, 100)}
        <LimitFields limits={job.limits} onChange={(limits) => changeMatch({ limits })} />
      </div>
      <h3>Lines and stubs</h3>
      <div className="fields">
        <CableSelect
          label="Cut from"
          none="Lossless line"
          name={job.cable}
          onChange={(type) => changeMatch({ cable: type?.name })}
        />
        <VelocityFactorField
          label={job.cable ? "VF of other lines" : "Velocity factor"}
          value={job.velocityFactor}
          onChange={(velocityFactor) => changeMatch({ velocityFactor })}
        />
      </div>
    </Dialog>
  );
}
