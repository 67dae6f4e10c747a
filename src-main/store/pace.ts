import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 3;

/** Goes through a long list, and lets the event loop run every few milliseconds so that live sweeps keep flowing. */
export async function* paced<T>(items: Iterable<T>): AsyncGenerator<T> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const item of items) {
    yield item;
    if (performance.now() < sliceEnd) continue;
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MS;
  }
}
