import { useStore } from "@nanostores/react";
import { Download, Trash2 } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import type { KeptCalibration } from "#shared/api/calibration";
import type { CalibrationSummary } from "#shared/calibration/summary";
import { formatCount, formatMoment, formatRange } from "#shared/rf/format";
import { Button } from "../../components/button";
import { ItemList, ListItem } from "../../components/item-list";
import { Badge } from "../../components/notice";
import { $view } from "../../state/bench";
import { saveFile } from "../../state/files";
import { request, topic, useTopic } from "../../state/station";
import { showToast } from "../../state/toasts";

/** A file or a kept sweep comes with its own correction, until the user asks for the one in force. */
const $isShownWithAnother = computed(
  [$view, topic("calibrationInForce")],
  (view, inForce) => view !== undefined && view.kind !== "live" && view.calibrationName !== inForce?.name,
);

export function CalibrationList(): ReactNode {
  const { kept } = useTopic("calibrations");
  const inForce = useTopic("calibrationInForce");
  if (kept.length === 0 && !inForce) {
    return <p className="muted">No calibrations are kept yet. Make one, or import NanoVNA-Saver's or NanoVNA-App's.</p>;
  }
  return (
    <ItemList label="Calibrations">
      {kept.map((one) => (
        <Row key={one.id} calibration={one} isInForce={one.name === inForce?.name} />
      ))}
      <ListItem name="None" description="Leave the readings as the analyzer gives them.">
        <Choice name="none" isInForce={!inForce} />
      </ListItem>
    </ItemList>
  );
}

interface RowProps {
  readonly calibration: KeptCalibration;
  readonly isInForce: boolean;
}

function Row({ calibration, isInForce }: RowProps): ReactNode {
  const { id, name } = calibration;

  async function save(extension: ".cal" | ".calibration.json"): Promise<void> {
    await saveFile(name + extension, await request("calibration.export", { id, extension }));
  }

  async function remove(): Promise<void> {
    await request("calibration.delete", { id });
    const undo = async (): Promise<void> => {
      await request("calibration.restore", { id });
      if (isInForce) await request("calibration.use", { id });
    };
    showToast(`Deleted the calibration “${name}”.`, { undo });
  }

  return (
    <ListItem name={name} description={factsOf(calibration).join(" · ")}>
      <Button look="quiet" icon={Download} label={`Export ${name}`} onClick={() => save(".calibration.json")} />
      <Button look="quiet" label={`Export ${name} as .cal, for NanoVNA-Saver`} onClick={() => save(".cal")}>
        .cal
      </Button>
      <Button look="quiet" icon={Trash2} label={`Delete ${name}`} onClick={remove} />
      <Choice id={id} name={name} isInForce={isInForce} />
    </ListItem>
  );
}

interface ChoiceProps {
  readonly id?: string;
  readonly name: string;
  readonly isInForce: boolean;
}

function Choice({ id, name, isInForce }: ChoiceProps): ReactNode {
  const isShownWithAnother = useStore($isShownWithAnother);
  const use = (): Promise<void> => request("calibration.use", { id });
  return (
    <div className="row calibration-choice">
      {isInForce && isShownWithAnother && <Button onClick={use}>Apply to this sweep</Button>}
      {isInForce ? (
        <Badge tone="good">In force</Badge>
      ) : (
        <Button label={`Use ${name}`} onClick={use}>
          Use
        </Button>
      )}
    </div>
  );
}

function factsOf({ analyzer, simulated, ranges, points, hasThrough, takenAt }: CalibrationSummary): string[] {
  const span = formatRange({ startHz: ranges[0].startHz, stopHz: ranges[ranges.length - 1].stopHz });
  return [
    analyzer && (simulated ? `Simulated ${analyzer}` : analyzer),
    ranges.length > 1 ? `${ranges.length} bands from ${span}` : span,
    formatCount(points, "point"),
    hasThrough && "S21",
    takenAt && formatMoment(takenAt),
  ].filter((fact) => typeof fact === "string");
}
