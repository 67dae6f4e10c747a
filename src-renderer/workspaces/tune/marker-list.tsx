import { useStore } from "@nanostores/react";
import { ArrowDownToDot, Plus, Sigma, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import {
  NO_VALUE,
  formatDb,
  formatFixed,
  formatFrequency,
  formatImpedance,
  formatOhms,
  formatSi,
  formatSwr,
  signed,
} from "#shared/rf/format";
import type { Figures } from "#shared/rf/reflection";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Dialog } from "../../components/dialog";
import { FrequencyField } from "../../components/field";
import { useShortcut } from "../../components/shortcuts";
import { Table } from "../../components/table";
import { $throttledView } from "../../state/bench";
import { $marks, type Mark, addMarker, figuresOfMark, goToDip, moveMark, removeMarker } from "./markers";
import "./marker-list.css";

export function MarkerList({ tools: more }: { readonly tools?: ReactNode }): ReactNode {
  const [, ...markers] = useStore($marks);
  const [showsAll, setShowsAll] = useState(false);
  useShortcut("m", () => addMarker());
  useShortcut("d", () => goToDip());
  const tools = (
    <>
      {more}
      <Button
        look="quiet"
        icon={Sigma}
        label="All figures at the target and the markers"
        onClick={() => setShowsAll(true)}
      />
      <Button look="quiet" icon={Plus} label="Add a marker" onClick={() => addMarker()} />
    </>
  );
  return (
    <Card title="Markers" className="tune-markers" tools={tools}>
      {markers.length === 0 && (
        <>
          <p className="muted">Double-click a chart to set a marker. Drag over it to zoom.</p>
          <Button icon={ArrowDownToDot} onClick={() => goToDip()}>
            Go to the dip
          </Button>
        </>
      )}
      {markers.length > 0 && (
        <div className="marker-rows">
          {markers.map((marker) => (
            <Row key={marker.index} marker={marker} first={markers[0]} />
          ))}
        </div>
      )}
      {showsAll && <AllFigures onClose={() => setShowsAll(false)} />}
    </Card>
  );
}

interface RowProps {
  readonly marker: Mark;
  readonly first: Mark;
}

function Row({ marker, first }: RowProps): ReactNode {
  const { index, label, frequencyHz } = marker;
  return (
    <div className="marker-row" role="group" aria-label={`Marker ${label}`}>
      <b className="marker-number">{label}</b>
      <FrequencyField
        hideLabel
        label={`Frequency of marker ${label}`}
        value={frequencyHz}
        onChange={(hertz) => moveMark(index, hertz)}
      />
      <Values marker={marker} first={first} />
      <Button look="quiet" icon={ArrowDownToDot} label="Go to the dip" onClick={() => goToDip(index)} />
      <Button look="quiet" icon={X} label="Remove" onClick={() => removeMarker(index)} />
    </div>
  );
}

function Values({ marker, first }: RowProps): ReactNode {
  const sweep = useStore($throttledView)?.sweep;
  const [here, there] = [figuresOfMark(sweep, marker), figuresOfMark(sweep, first)];
  const swrDelta = here && there ? `, SWR ${signed(here.swr - there.swr, (swr) => formatFixed(swr, 2))}` : "";
  const delta = `Δ ${signed(marker.frequencyHz - first.frequencyHz, (hertz) => formatSi(hertz, "Hz"))}${swrDelta}`;
  const more = here && (marker === first ? `RL ${formatDb(here.returnLossDb, 1)}` : delta);
  return (
    <>
      <div>
        <b className="marker-value">{here && `SWR ${formatSwr(here.swr)}`}</b>
      </div>
      <div className="marker-detail">
        <div className="marker-value">
          {here ? `${formatImpedance(here.impedance)} · ${more}` : "Not in this sweep"}
        </div>
      </div>
    </>
  );
}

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

function AllFigures({ onClose }: { readonly onClose: () => void }): ReactNode {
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
