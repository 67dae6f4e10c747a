const LONGEST_MS = 3_600_000;

/**
 * Runs work on a clock that leaps to the next timer whenever nothing else is left to do, so that deadlines cost no time.
 * Work that waits with no timer set, or for an hour, has hung, and that is an error.
 * The clock stands still while `isBusy` says that something real is under way.
 */
export async function inVirtualTime(work, isBusy = () => false) {
  const real = { setTimeout, clearTimeout, setImmediate };
  const timers = new Set<{ atMs; action }>();
  let nowMs = 0;
  const later = (action, delayMs = 0, ...values) => {
    const timer = { atMs: nowMs + delayMs, action: () => action(...values) };
    timers.add(timer);
    return timer;
  };
  Object.assign(globalThis, {
    setTimeout: (action, delayMs, ...values) => later(action, Math.max(1, delayMs), ...values),
    setImmediate: (action) => later(action),
    clearTimeout: (timer) => timers.delete(timer) || (timer?.action ?? real.clearTimeout(timer)),
  });
  performance.now = () => nowMs;
  try {
    let isDone = false;
    const result = work();
    const finish = () => (isDone = true);
    result.then(finish, finish);
    for (;;) {
      await new Promise(real.setImmediate);
      if (isDone) return await result;
      if (isBusy()) continue;
      const next = [...timers].reduce((a, b) => (b.atMs < a.atMs ? b : a), { atMs: Infinity, action: null });
      if (next.atMs > LONGEST_MS) throw new Error("The work has hung.");
      timers.delete(next);
      nowMs = next.atMs;
      next.action();
    }
  } finally {
    Object.assign(globalThis, real);
    delete performance.now;
  }
}

export const elapse = (delayMs) => new Promise((resolve) => setTimeout(resolve, delayMs));
