import "./calibration.css";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { $dialog } from "../app/navigation";
import { Button } from "../components/button";
import { useTopic } from "../link/station";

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
