import { advise } from "#shared/antenna/advise";
import { DEFAULT_TRIM_JOB } from "#shared/antenna/job";
import { bandsOf } from "#shared/rf/bands";
import { attempt } from "#shared/rf/problem";

export function ask(sweep, targetHz, { units = "metric", ...job }: any = {}) {
  return advise({ sweep, targetHz, job: { ...DEFAULT_TRIM_JOB, ...job }, bands: bandsOf(2), units });
}

export const refusal = (sweep, targetHz, job?) => attempt(() => ask(sweep, targetHz, job)).problem;

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
