const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The handlers stay: npm passes Ctrl-C on a second time, which must not cut the tidying up short. */
export function onStopSignal(listener: (name: NodeJS.Signals) => void): void {
  for (const name of STOP_SIGNALS) process.on(name, listener);
}
