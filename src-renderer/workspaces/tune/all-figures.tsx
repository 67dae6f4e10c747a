import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import {
  NO_VALUE,
  formatDb,
  formatFixed,
  formatFrequency,
  formatImpedance,
  formatOhms,
  formatSwr,
} from "#shared/rf/format";
import type { Figures } from "#shared/rf/reflection";
import { Dialog } from "../../components/dialog";
import { Table } from "../../components/table";
import { $throttledView } from "../../state/throttled-view";
import { $marks, figuresOfMark } from "./markers";

const percent = (fraction: number): string => `${formatFixed(100 * fraction, 1)} %`;

const ROWS: Record<string, (figures: Figures) => string> = {
  SWR: ({ swr }) => formatSwr(swr),
  Γ: ({ rho, phaseDegrees }) => `${formatFixed(rho, 3)} ∠ ${formatFixed(phaseDegrees, 1)}°`,
  "Z, in series": ({ impedance }) => formatImpedance(impedance),
  "R, in parallel": ({ parallel }) => formatOhms(parallel.re),
  "X, in parallel": ({ parallel }) => formatOhms(parallel.im),
  "Conductance G": ({ admittance }) => `${formatFixed(1000 * admittance.re, 2)} mS`,
  "Susceptance B": ({ admittance }) => `${formatFixed(1000 * admittance.im, 2)} mS`,
  "Return loss": ({ returnLossDb }) => formatDb(returnLossDb),
  "Mismatch loss": ({ mismatchLossDb }) => formatDb(mismatchLossDb),
  "Power reflected": ({ reflectedFraction }) => percent(reflectedFraction),
  "Power delivered": ({ deliveredFraction }) => percent(deliveredFraction),
};

export function AllFigures({ onClose }: { readonly onClose: () => void }): ReactNode {
  const sweep = useStore($throttledView)?.sweep;
  const marks = useStore($marks);
  const columns = marks.map((mark) => figuresOfMark(sweep, mark));
  return (
    <Dialog title="All figures" width={16 + 9 * marks.length} onClose={onClose}>
      <Table
        label="Figures at the target and the markers"
        head={["", ...marks.map(({ label, frequencyHz }) => `${label}: ${formatFrequency(frequencyHz)}`)]}
        rows={Object.entries(ROWS).map(([name, show]) => [
          name,
          ...columns.map((figures) => (figures ? show(figures) : NO_VALUE)),
        ])}
      />
    </Dialog>
  );
}
