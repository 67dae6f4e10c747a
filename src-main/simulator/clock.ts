/** A device's time, in seconds. It waits for moments and not for durations, so that late timers do not add up. */
export class Clock {
  #reachedS = 0;
  #timer?: NodeJS.Timeout;
  #onIdle?: () => void;

  /** Timers count whole milliseconds and may fire early; a moment that was waited for has come all the same. */
  get nowS(): number {
    return Math.max(this.#reachedS, performance.now() / 1000);
  }

  /** A device waits for one thing at a time: this replaces any earlier wait. */
  at(momentS: number, action: () => void): void {
    this.cancel();
    const arrive = (): void => {
      this.#reachedS = momentS;
      this.#timer = undefined;
      action();
      if (!this.#timer) this.#onIdle?.();
    };
    this.#timer = setTimeout(arrive, Math.max(1, Math.round(momentS * 1000 - performance.now())));
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Calls back once, as soon as the device waits for nothing. */
  whenIdle(action: () => void): void {
    if (!this.#timer) return action();
    this.#onIdle = () => {
      this.#onIdle = undefined;
      action();
    };
  }
}

/** How many points of a sweep that began at `startS` are done by now. */
export function pointsDone(clock: Clock, startS: number, pointSeconds: number): number {
  // The margin keeps rounding from taking back a point whose moment was waited for.
  return pointSeconds === 0 ? Infinity : Math.floor((clock.nowS - startS + 1e-8) / pointSeconds);
}
