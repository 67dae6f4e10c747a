import { useStore } from "@nanostores/react";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { ANTENNAS, type Antenna } from "#shared/antenna/antennas";
import type { Cut } from "#shared/antenna/cut";
import { type Units, formatLength, formatMove } from "#shared/rf/format";
import { Prose } from "../../components/prose";
import { useJob, useUnits } from "../../state/bench";
import { useIsDemo } from "../../state/demo";
import { $adviceState } from "./advice-state";
import "./advice-notes.css";

/** All that goes with the sentence: what it assumes, how sure it is, and what else the change does. */
export function AdviceNotes(): ReactNode {
  const { advice } = useStore($adviceState);
  const units = useUnits();
  const { antenna, steps } = useJob().trim;
  const isNewDemo = useIsDemo() && steps.length === 0;
  if (!advice) return null;
  const { verdict, warnings, remarks, cut, learned, otherBands = [] } = advice;
  const isToCut = cut && (verdict === "shorten" || verdict === "lengthen");
  return (
    <ul className="advice-notes small" aria-label="Notes">
      {warnings.map(({ code, message }) => (
        <li key={code} className="advice-warning">
          <TriangleAlert aria-hidden /> <Prose>{message}</Prose>
        </li>
      ))}
      {remarks.map((remark) => (
        <li key={remark}>
          <Prose>{remark}</Prose>
        </li>
      ))}
      {isToCut && (
        <li>
          <Prose>{describeCertainty(cut, ANTENNAS[antenna], units, learned)}</Prose>
        </li>
      )}
      {otherBands.map(({ band, fromHz, toHz, endsInside }) => (
        <li key={band}>
          <b>{band}</b> {formatMove(fromHz, toHz)}, {endsInside ? "in" : "outside"} the band
        </li>
      ))}
      {isToCut && isNewDemo && <li>A change entered below trims the demo.</li>}
    </ul>
  );
}

/** For the same part as the advice, so that the two lengths can be set side by side. */
function describeCertainty(
  { uncertaintyM, newLengthM }: Cut,
  { part, parts }: Antenna,
  units: Units,
  learned = false,
): string {
  const doubt = formatLength(uncertaintyM / parts, units) + (parts > 1 ? ` on ${part}` : "");
  const basis = learned ? ", going by this antenna's own steps" : "";
  return `Give or take ${doubt}${basis}. New total: ${formatLength(newLengthM, units)}.`;
}
