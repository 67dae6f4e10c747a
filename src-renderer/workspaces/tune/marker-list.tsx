import { useStore } from "@nanostores/react";
import { ArrowDownToDot, X } from "lucide-react";
import type { ReactNode } from "react";
import { markerFigures, markerTable } from "#shared/bench/marker-figures";
import { formatFrequency } from "#shared/rf/format";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { FrequencyField } from "../../components/field";
import { Table } from "../../components/table";
import { $throttledView } from "../../state/bench";
import { $marks, type Mark, goToDip, moveMark, removeMarker } from "./markers";
import "./marker-list.css";

/** A line for each marker; without markers it takes no room. */
export function MarkerList(): ReactNode {
  const [, ...markers] = useStore($marks);
  if (markers.length === 0) return null;
  return (
    <section className="card tune-markers" aria-label="Markers">
      {markers.map((marker) => (
        <Row key={marker.index} marker={marker} first={marker === markers[0] ? undefined : markers[0]} />
      ))}
    </section>
  );
}

interface RowProps {
  readonly marker: Mark;
  /** The marker that this one is compared with. */
  readonly first?: Mark;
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
  const figures = markerFigures(useStore($throttledView)?.sweep, marker.frequencyHz, first?.frequencyHz);
  return (
    <ul className="marker-values">
      {figures.map((figure, i) => (
        <li key={i}>{figure}</li>
      ))}
    </ul>
  );
}

export function AllFigures({ onClose }: { readonly onClose: () => void }): ReactNode {
  const sweep = useStore($throttledView)?.sweep;
  const marks = useStore($marks);
  return (
    <Dialog title="All figures" width={16 + 9 * marks.length} onClose={onClose}>
      <Table
        label="Figures at the target and the markers"
        head={["", ...marks.map(({ label, frequencyHz }) => `${label}: ${formatFrequency(frequencyHz)}`)]}
        rows={markerTable(
          sweep,
          marks.map(({ frequencyHz }) => frequencyHz),
        )}
      />
    </Dialog>
  );
}
