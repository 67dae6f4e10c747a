import type { ReactNode } from "react";
import type { Banks } from "#shared/matching/build-options";
import { parseBank, parseFarads, parseHenries } from "#shared/matching/part-values";
import { OWN_RELAY, OWN_T, TUNERS, choiceOf } from "#shared/matching/tuners/catalog";
import { formatBare } from "#shared/matching/wording";
import { Select } from "../../components/choice";
import { Field, NumberField } from "../../components/field";
import { LimitFields } from "./parts-dialog";
import { changeMatch, useMatchJob } from "./state";

const TUNER_NAMES = {
  "": "None",
  ...Object.fromEntries(TUNERS.map(({ id, name }) => [id, name])),
  [OWN_RELAY]: "Your own relay banks",
  [OWN_T]: "Your own manual T",
};

const PLACES = { shack: "In the shack", feedpoint: "At the feedpoint" };

interface TunerChoiceProps {
  readonly tunerId?: string;
  readonly hasFeedline: boolean;
}

export function TunerChoice({ tunerId, hasFeedline }: TunerChoiceProps): ReactNode {
  const job = useMatchJob();
  const { ownBanks, ownT, tunerAt } = job;
  return (
    <div className="fields">
      <Select<string>
        label="Tuner"
        value={tunerId ?? ""}
        options={TUNER_NAMES}
        onChange={(id) => changeMatch(choiceOf(id || undefined, job))}
      />
      {tunerId && hasFeedline && (
        <Select
          label="Where it is"
          value={tunerAt}
          options={PLACES}
          onChange={(place) => changeMatch({ tunerAt: place })}
        />
      )}
      {tunerId === OWN_RELAY && ownBanks && <BankFields banks={ownBanks} />}
      {tunerId === OWN_T && ownT && <LimitFields limits={ownT} onChange={(limits) => changeMatch({ ownT: limits })} />}
    </div>
  );
}

function BankFields({ banks }: { readonly banks: Banks }): ReactNode {
  const change = (fields: Partial<Banks>): void => changeMatch({ ownBanks: { ...banks, ...fields } });
  const listIn = (unit: number) => (values: readonly number[]) =>
    values.map((value) => formatBare(value, unit)).join(", ");
  return (
    <>
      <Field
        label="Coils, µH"
        width={22}
        value={banks.henries}
        format={listIn(1e-6)}
        parse={(text) => parseBank(text, parseHenries)}
        onChange={(henries) => change({ henries })}
      />
      <Field
        label="Capacitors, pF"
        width={22}
        value={banks.farads}
        format={listIn(1e-12)}
        parse={(text) => parseBank(text, parseFarads)}
        onChange={(farads) => change({ farads })}
      />
      <NumberField
        label="Capacitor rating, V"
        width={8}
        min={1}
        max={100_000}
        placeholder="Unknown"
        value={banks.ratedVolts}
        onChange={(ratedVolts) => change({ ratedVolts })}
        onClear={() => change({ ratedVolts: undefined })}
      />
    </>
  );
}
