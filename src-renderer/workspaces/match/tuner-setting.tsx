import { type ReactNode, memo } from "react";
import { describeFigures } from "#shared/matching/solution";
import { type MatchTask, swrOfLoad } from "#shared/matching/task";
import { describeVoltage, ratingWarnings } from "#shared/matching/tuners/ratings";
import type { Tuner } from "#shared/matching/tuners/tuner";
import { assumptionsAbout, describeTunerMatch, matchWithTuner } from "#shared/matching/tuners/tuner-match";
import { formatImpedance, formatSwr } from "#shared/rf/format";
import { Notice, Warnings } from "../../components/notice";
import { Prose } from "../../components/prose";
import { useUnits } from "../../state/bench";
import { Relays } from "./relays";
import { Schematic } from "./schematic";

interface TunerSettingProps {
  readonly tuner: Tuner;
  readonly task: MatchTask;
}

/** What the tuner makes of the load at the target. */
export const TunerSetting = memo(function TunerSetting({ tuner, task }: TunerSettingProps): ReactNode {
  const units = useUnits();
  const assessment = matchWithTuner(tuner, task);
  const { setting, inReach } = assessment;
  return (
    <>
      <Notice tone={inReach ? "good" : "warn"}>{describeTunerMatch(assessment, task.frequencyHz, units)}</Notice>
      <Warnings warnings={ratingWarnings(assessment, task)} />
      {setting && <Schematic network={setting.elements} />}
      {tuner.kind === "relay" && setting?.relays && <Relays banks={tuner} state={setting.relays} />}
      <ul className="match-facts small">
        <li>
          <Prose>{`It sees ${formatImpedance(task.load)}, SWR ${formatSwr(swrOfLoad(task))}.`}</Prose>
        </li>
        {setting && (
          <li>
            <Prose>Tuned: {describeFigures(setting)}.</Prose>
          </li>
        )}
        {describeVoltage(assessment).map((line) => (
          <li key={line}>
            <Prose>{line}</Prose>
          </li>
        ))}
        <li className="muted">{assumptionsAbout(tuner, task)}</li>
      </ul>
    </>
  );
});
