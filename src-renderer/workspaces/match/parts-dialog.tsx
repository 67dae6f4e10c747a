import type { ReactNode } from "react";
import { type PartLimits, checkLimits } from "#shared/matching/build-options";
import { parseFarads, parseHenries } from "#shared/matching/part-values";
import { formatFarads } from "#shared/matching/wording";
import { formatSi } from "#shared/rf/format";
import { CableSelect, VelocityFactorField } from "../../components/bench-fields";
import { Dialog } from "../../components/dialog";
import { Field, NumberField } from "../../components/field";
import { Hint } from "../../components/prose";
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
        {number("loadedQ", "Loaded Q, at least", 0.5, 100)}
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

const FARADS = { format: formatFarads, parse: parseFarads };

const LIMITS = [
  {
    name: "mostHenries",
    label: "Largest coil",
    format: (henries: number) => formatSi(henries, "H"),
    parse: parseHenries,
  },
  { name: "leastFarads", label: "Smallest capacitor", ...FARADS },
  { name: "mostFarads", label: "Largest capacitor", ...FARADS },
] as const;

interface LimitFieldsProps {
  readonly limits: PartLimits;
  readonly onChange: (limits: PartLimits) => void;
}

export function LimitFields({ limits, onChange }: LimitFieldsProps): ReactNode {
  function change(name: keyof PartLimits, value?: number): void {
    const changed = { ...limits, [name]: value };
    checkLimits(changed);
    onChange(changed);
  }
  return LIMITS.map(({ name, ...notation }) => (
    <Field<number>
      key={name}
      {...notation}
      width={8}
      placeholder="No limit"
      value={limits[name]}
      onChange={(value) => change(name, value)}
      onClear={() => change(name)}
    />
  ));
}
