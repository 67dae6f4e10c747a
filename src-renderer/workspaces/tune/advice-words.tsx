import { useStore } from "@nanostores/react";
import { TriangleAlert, UnfoldHorizontal } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { ANTENNAS, type Antenna } from "#shared/antenna/antennas";
import type { Cut } from "#shared/antenna/cut";
import type { AdviceState } from "#shared/api/trim";
import { reasonToWithhold } from "#shared/bench/view";
import { type Units, formatLength, formatMove } from "#shared/rf/format";
import { covers } from "#shared/rf/grid";
import { figuresAt } from "#shared/rf/interpolate";
import type { FrequencyRange } from "#shared/rf/sweep";
import { Button } from "../../components/button";
import { Prose } from "../../components/prose";
import { $job, $view, useJob, useUnits } from "../../state/bench";
import { sweepRanges } from "../../state/choose-band";
import { useIsDemo } from "../../state/demo";
import { topic, useTopic } from "../../state/station";
import "./advice-words.css";

// The station cannot say that the link to it is broken, so staleness is judged here too.
const $withheld = computed($view, (view) => view && reasonToWithhold(view));

const $adviceState = computed([topic("advice"), $withheld], (advice, message): AdviceState =>
  message ? { problem: { code: "withheld", message } } : advice,
);

/** At the target. None where the sweep is old or raw, or does not reach it. */
export const $swr = computed([$view, $job, $withheld], (view, { targetHz }, withheld) =>
  view && !withheld && covers(view.sweep.frequencyHz, targetHz) ? figuresAt(view.sweep, targetHz).swr : undefined,
);

/** The one sentence of advice, or the reason why there is none. */
export function AdviceWords(): ReactNode {
  const { advice, problem, widerRange } = useStore($adviceState);
  const { analyzer } = useTopic("link");
  return (
    <>
      {advice ? (
        <p className="advice-words" data-verdict={advice.verdict}>
          <Prose>
            {advice.finding}{" "}
            <strong>
              <Prose>{advice.action}</Prose>
            </strong>{" "}
            {advice.detail}
          </Prose>
        </p>
      ) : (
        <p className="advice-words" data-verdict="none">
          <Prose>{problem?.message}</Prose>
        </p>
      )}
      {widerRange && analyzer && (
        <Button look="primary" className="advice-widen" icon={UnfoldHorizontal} onClick={() => widenTo(widerRange)}>
          Widen the sweep
        </Button>
      )}
    </>
  );
}

/** The other bands of a run stay, unless the wider range reaches them. */
function widenTo(range: FrequencyRange): Promise<void> {
  const { ranges } = topic("plan").get();
  const isClear = ({ startHz, stopHz }: FrequencyRange): boolean => stopHz < range.startHz || startHz > range.stopHz;
  return sweepRanges([...ranges.filter(isClear), range].toSorted((a, b) => a.startHz - b.startHz));
}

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
