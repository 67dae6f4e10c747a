import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../components/button";
import { $dialog } from "../state/navigation";
import { useTopic } from "../state/station";
import "./calibration-chip.css";

export function CalibrationChip(): ReactNode {
  const { corrector, plane, sentences, tone } = useTopic("correctionStatus");
  return (
    <Button
      look="chip"
      className="calibration-chip"
      icon={tone === "warn" || tone === "bad" ? TriangleAlert : undefined}
      tone={tone}
      title={sentences}
      aria-label={`Calibration: ${corrector} · ${plane}`}
      onClick={() => $dialog.set("calibration")}
    >
      <span>{/calibrat/i.test(corrector) ? corrector : `Calibration: ${corrector}`}</span>
      <span>&nbsp;· {plane}</span>
    </Button>
  );
}
