import { attempt } from "#shared/problem";
import { bandsOf } from "#shared/rf/bands";
import { advise } from "#shared/tuning/advise";
import { DEFAULT_TRIM_JOB } from "#shared/tuning/job";

export function ask(sweep, targetHz, { units = "metric", ...job }: any = {}) {
  return advise({ sweep, targetHz, job: { ...DEFAULT_TRIM_JOB, ...job }, bands: bandsOf(2), units });
}

export const refusal = (sweep, targetHz, job?) => attempt(() => ask(sweep, targetHz, job)).problem;

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
