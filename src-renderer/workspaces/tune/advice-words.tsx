import { useStore } from "@nanostores/react";
import { FlaskConical, type LucideIcon, TriangleAlert, UnfoldHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import type { WantedBand } from "#shared/antenna/job";
import { outcomeNotes } from "#shared/antenna/wording";
import { bandNameAt } from "#shared/rf/bands";
import type { FrequencyRange } from "#shared/rf/sweep";
import { Button } from "../../components/button";
import { Prose } from "../../components/prose";
import { $adviceText, $advised, $withheld, describeAntenna, sweepWantedBands } from "../../state/assessment";
import { $job, $liveness, useBands, useJob, useUnits } from "../../state/bench";
import { sweepRanges } from "../../state/choose-band";
import { changeScene, useIsDemo } from "../../state/demo";
import { topic, useTopic } from "../../state/station";
import { TypeQuestion } from "./antenna-types";
import "./advice-words.css";

/** The one sentence of advice with the button that follows it, or the reason why there is none. */
export function AdviceWords(): ReactNode {
  const [text, withheld] = [useStore($adviceText), useStore($withheld)];
  if (!text?.action) {
    return (
      <p className="advice-words" data-verdict="none">
        <Prose>{withheld ?? text?.finding}</Prose>
      </p>
    );
  }
  return (
    <>
      <p className="advice-words" data-verdict={text.verdict}>
        <Prose>
          {text.finding}{" "}
          <strong>
            <Prose>{text.action}</Prose>
          </strong>{" "}
          {text.detail}
        </Prose>
      </p>
      <NextStep />
    </>
  );
}

/** What the advice asks for, where a press can do it. */
function NextStep(): ReactNode {
  const advice = useStore($advised)?.advice;
  const [{ analyzer }, liveness] = [useTopic("link"), useStore($liveness)];
  const canSweep = analyzer !== undefined && liveness !== "stored";
  const [isDemo, bands] = [useIsDemo(), useBands()];
  if (!advice) return null;
  const { action, reason, widerRange, aboutHz = NaN, likelyTypes } = advice;
  const press = (words: string, onClick: () => unknown, icon?: LucideIcon): ReactNode => (
    <Button look="primary" className="advice-widen" icon={icon} onClick={onClick}>
      {words}
    </Button>
  );
  const keepBands = (isKept: (band: WantedBand) => boolean): void =>
    describeAntenna({ bands: $job.get().trim.bands?.filter(isKept) });

  if (action === "name-type") return <TypeQuestion likely={likelyTypes} />;
  if (reason === "no-own-dip")
    return press(`Leave out ${bandNameAt(bands, aboutHz)}`, () => keepBands(({ targetHz }) => targetHz !== aboutHz));
  if (reason === "no-common-length")
    return press(`Keep only ${bandNameAt(bands, aboutHz)}`, () => keepBands(({ targetHz }) => targetHz === aboutHz));
  if (!canSweep) return null;
  if (reason === "lossy" && isDemo)
    return press("Fit new coax in the demo", () => changeScene({ cable: "good", end: "antenna" }), FlaskConical);
  if (reason === "not-swept") return press("Sweep it", sweepWantedBands, UnfoldHorizontal);
  return widerRange && press("Widen the sweep", () => widenTo(widerRange), UnfoldHorizontal);
}

/** The other bands of a run stay, unless the wider range reaches them. */
function widenTo(range: FrequencyRange): Promise<void> {
  const { ranges } = topic("plan").get();
  const isClear = ({ startHz, stopHz }: FrequencyRange): boolean => stopHz < range.startHz || startHz > range.stopHz;
  return sweepRanges([...ranges.filter(isClear), range].toSorted((a, b) => a.startHz - b.startHz));
}

/** All that goes with the sentence: what it assumes, how sure it is, and what else the change does. */
export function AdviceNotes(): ReactNode {
  const [assessment, text, units] = [useStore($advised), useStore($adviceText), useUnits()];
  const { demo, steps } = useJob().trim;
  if (!assessment || !text) return null;
  const { reason } = assessment.advice;
  const notes = [
    ...text.remarks,
    ...outcomeNotes(assessment.advice, assessment.antenna, units),
    ...(reason === "cut" && demo && steps.length === 0 ? ["Type a change below, and the demo makes it."] : []),
  ];
  return (
    <ul className="advice-notes small" aria-label="Notes">
      {text.warnings.map(({ code, message }) => (
        <li key={code} className="advice-warning">
          <TriangleAlert aria-hidden /> <Prose>{message}</Prose>
        </li>
      ))}
      {notes.map((note) => (
        <li key={note}>
          <Prose>{note}</Prose>
        </li>
      ))}
    </ul>
  );
}
