interface ProgressBar {
  readonly show: (fraction: number) => void;
  readonly remove: () => void;
}

const STEPS = 1000;

/** On a terminal only. It appears after the first pass, so a sweep of one pass shows none. */
export async function progressBar(): Promise<ProgressBar | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { SingleBar } = await import("cli-progress");
  const format = "Sweeping [{bar}] {percentage} %{eta_formatted}";
  const formatTime = (seconds: number): string => (seconds > 0 ? `, ${seconds} s left` : "");
  const bar = new SingleBar({
    format,
    formatTime,
    stream: process.stderr,
    clearOnComplete: true,
    linewrap: true,
    barsize: 30,
  });
  return {
    show(fraction) {
      if (bar.isActive) bar.update(fraction * STEPS);
      else if (fraction < 1) bar.start(STEPS, fraction * STEPS);
    },
    remove: () => bar.stop(),
  };
}
