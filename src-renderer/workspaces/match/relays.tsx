import type { ReactNode } from "react";
import type { Banks } from "#shared/matching/build-options";
import type { RelayState } from "#shared/matching/tuners/tuner";
import { formatBare } from "#shared/matching/wording";

/** Every part of both banks, with those in circuit lit. */
export function Relays({ banks, state }: { readonly banks: Banks; readonly state: RelayState }): ReactNode {
  const side = state.capacitors.length > 0 ? `, on the ${state.capacitorSide} side` : "";
  return (
    <>
      <Bank label="Coils in circuit, µH" values={banks.henries} unit={1e-6} used={state.coils} />
      <Bank label={`Capacitors in circuit${side}, pF`} values={banks.farads} unit={1e-12} used={state.capacitors} />
    </>
  );
}

interface BankProps {
  readonly label: string;
  readonly values: readonly number[];
  readonly unit: number;
  readonly used: readonly number[];
}

function Bank({ label, values, unit, used }: BankProps): ReactNode {
  return (
    <div className="field">
      <span>{label}</span>
      <ul className="match-relays">
        {values.map((value, i) => (
          <li key={i} data-used={used.includes(i)} aria-hidden={!used.includes(i)}>
            {formatBare(value, unit)}
          </li>
        ))}
      </ul>
    </div>
  );
}
