import type { ReactNode } from "react";
import { CABLE_TYPES } from "#shared/line/library";
import { Select } from "../components/choice";
import { Dialog } from "../components/dialog";
import { NumberField } from "../components/field";
import { LimitFields } from "./limit-fields";
import { changeMatch, useMatchJob } from "./state";

const CABLES = { "": "Lossless line", ...Object.fromEntries(CABLE_TYPES.map(({ name }) => [name, name])) };

/** What networks are built from. */
export function PartsDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const job = useMatchJob();
  const number = (
    name: "coilQ" | "capacitorQ" | "loadedQ" | "velocityFactor",
    label: string,
    min: number,
    max: number,
  ): ReactNode => (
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
      <p className="muted small">A good air coil has a Q of about 200, a toroid 150, a small fixed inductor 50.</p>
      <h3>T and Π networks</h3>
      <div className="fields">
        {number("loadedQ", "Least loaded Q", 0.5, 100)}
        <LimitFields limits={job.limits} onChange={(limits) => changeMatch({ limits })} />
      </div>
      <h3>Lines and stubs</h3>
      <div className="fields">
        <Select<string>
          label="Cut from"
          value={job.cable ?? ""}
          options={CABLES}
          onChange={(cable) => changeMatch({ cable: cable || undefined })}
        />
        {number("velocityFactor", job.cable ? "VF of other lines" : "Velocity factor", 0.1, 1)}
      </div>
    </Dialog>
  );
}
