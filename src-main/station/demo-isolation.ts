import { batch } from "nanostores";
import { DEMO_PORT } from "#shared/rf/analyzer";
import type { Adjustment } from "./bench";
import type { Services } from "./services";

/** What was set up on the demo says nothing of a real antenna, so it goes out of force when real readings come. */
export function isolateDemo({ bench, connection }: Services): void {
  const { $source, $extensionS, $feedline, $setOnDemo } = bench;

  function note(adjustment: Adjustment, isSet: boolean): void {
    const source = $source.get();
    const isOnDemo = isSet && source?.raw.origin.simulated && !source.stale;
    const others = $setOnDemo.get().filter((other) => other !== adjustment);
    $setOnDemo.set(isOnDemo ? [...others, adjustment] : others);
  }

  function withdrawAdjustments(): void {
    const [adjustments, feedline] = [$setOnDemo.get(), $feedline.get()];
    if (adjustments.length === 0) return;
    batch(() => {
      if (adjustments.includes("feedline")) $feedline.set(feedline && { ...feedline, mode: "off" });
      if (adjustments.includes("extension")) $extensionS.set(0);
      $setOnDemo.set([]);
    });
    const names = adjustments.map((adjustment) => (adjustment === "feedline" ? "feedline" : "port extension"));
    const message = `The demo's ${names.join(" and ")} would falsify real readings, and had to be switched off.`;
    bench.notify({ code: "demo-adjustment", message });
  }

  $extensionS.listen((extensionS) => note("extension", extensionS !== 0));
  $feedline.listen((use, before) => {
    if (use?.feedline !== before?.feedline) note("feedline", use !== undefined);
  });
  $source.listen((source) => {
    if (source && !source.raw.origin.simulated) withdrawAdjustments();
  });
  connection.$link.listen(({ state, port }) => {
    if (state !== "connected" || port?.path === DEMO_PORT) return;
    withdrawAdjustments();
  });
}
