import { Crosshair, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { suits } from "#shared/calibration/summary";
import { Button } from "../components/button";
import { useIsDemo } from "../state/demo";
import { $dialog } from "../state/navigation";
import { request, useTopic } from "../state/station";
import "./calibration-chip.css";

export function CalibrationChip(): ReactNode {
  const { corrector, plane, sentences, tone } = useTopic("correctionStatus");
  return (
    <Button
      look="chip"
      className="calibration-chip"
      icon={tone === "warn" || tone === "bad" ? TriangleAlert : Crosshair}
      tone={tone}
      title={sentences}
      aria-label={`Calibration: ${corrector} · at ${plane}`}
      onClick={() => $dialog.set("calibration")}
    >
      <span>
        {!/calibrat/i.test(corrector) && <span className="calibration-word">Calibration: </span>}
        {corrector}
      </span>
      <span>&nbsp;· at {plane}</span>
    </Button>
  );
}

export const CODES_MENDED_BY_CALIBRATING = [
  "uncalibrated",
  "outside-calibration",
  "coarse-calibration",
  "device-range",
];

/** Offers the wizard, and the newest kept calibration that suits the analyzer and the range. */
export function CalibrateButton(): ReactNode {
  const { analyzer } = useTopic("link");
  const { ranges } = useTopic("plan");
  const inForce = useTopic("calibrationInForce");
  const { kept } = useTopic("calibrations");
  const isDemo = useIsDemo();
  if (!analyzer) return <Button onClick={() => $dialog.set("calibration")}>Choose a calibration</Button>;

  const offer = kept.find((one) => one.name !== inForce?.name && suits(one, analyzer, isDemo, ranges));
  return (
    <>
      {offer && <Button onClick={() => request("calibration.use", { id: offer.id })}>Use “{offer.name}”</Button>}
      <Button onClick={() => $dialog.set("calibrate")}>Calibrate</Button>
    </>
  );
}
