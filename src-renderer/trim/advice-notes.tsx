import { useStore } from "@nanostores/react";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { formatLength, formatMove } from "#shared/rf/format";
import { useUnits } from "../link/bench";
import { $counsel } from "./state";

/** All that goes with the sentence: what it assumes, how sure it is, and what else the change does. */
export function AdviceNotes(): ReactNode {
  const { advice } = useStore($counsel);
  const units = useUnits();
  if (!advice) return null;
  const { verdict, warnings, remarks, cut, learned, otherBands = [] } = advice;
  return (
    <ul className="advice-notes small" aria-label="Notes">
      {warnings.map(({ code, message }) => (
        <li key={code} className="advice-warning">
          <TriangleAlert aria-hidden /> {message}
        </li>
      ))}
      {remarks.map((remark) => (
        <li key={remark}>{remark}</li>
      ))}
      {cut && (verdict === "shorten" || verdict === "lengthen") && (
        <li>
          The whole change is {formatLength(Math.abs(cut.newLengthM - cut.lengthM), units)}, give or take{" "}
          {formatLength(cut.uncertaintyM, units)}
          {learned && ", going by this antenna's own steps"}.
        </li>
      )}
      {otherBands.map(({ band, fromHz, toHz, endsInside }) => (
        <li key={band}>
          <b>{band}</b> {formatMove(fromHz, toHz)}, {endsInside ? "in" : "outside"} the band
        </li>
      ))}
    </ul>
  );
}
