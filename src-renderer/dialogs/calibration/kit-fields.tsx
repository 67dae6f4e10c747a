import type { ReactNode } from "react";
import type { Kit } from "#shared/calibration/calibration";
import { KIT_FIELDS, parseKitValue } from "#shared/calibration/kit-fields";
import { Field } from "../../components/field";

export function KitFields({ kit, onChange }: { readonly kit: Kit; readonly onChange: (kit: Kit) => void }): ReactNode {
  return (
    <div className="fields">
      {Object.entries(KIT_FIELDS).map(([key, field]) => (
        <Field
          key={key}
          label={`${field.label}, ${field.unit}`}
          width={9.25}
          value={kit[key as keyof Kit]}
          format={(value) => String(Number((value / field.factor).toPrecision(6)))}
          parse={(text) => parseKitValue(text, field)}
          onChange={(value) => onChange({ ...kit, [key]: value })}
        />
      ))}
    </div>
  );
}
