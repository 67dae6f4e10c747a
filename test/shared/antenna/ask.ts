import { advise } from "#shared/antenna/advice";
import { adviceText, sentenceOf } from "#shared/antenna/wording";
import { bandsOf } from "#shared/rf/bands";

/** The advice for one or several targets, with its words. `steps` are changes to one wire, oldest first. */
export function ask(sweep, targets, { units = "metric", type = "dipole", lengthM, steps = [], ...rest }: any = {}) {
  const trials = steps.map(({ changeM, before }) => ({ changesM: [changeM], before }));
  const antenna = { type: type ?? undefined, targetsHz: [targets].flat(), lengthsM: [lengthM], trials, ...rest };
  const advice = advise(sweep, antenna, bandsOf(2));
  const text = adviceText(advice, antenna, bandsOf(2), units);
  return { ...advice, ...text, sentence: sentenceOf(text), cut: advice.plan?.wires[0] };
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
