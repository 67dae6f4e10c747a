import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { Scene } from "#shared/api/demo";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { findBand } from "#shared/rf/bands";
import { sweepWantedBands } from "./assessment";
import { $bands, $job } from "./bench";
import { chooseBand } from "./choose-band";
import { request, topic } from "./station";
import { showToast } from "./toasts";

const BANDS: Record<Scene["antenna"], string> = { dipole: "40 m", "end-fed": "40 m", vertical: "2 m", fan: "40 m" };

const $isDemo = computed(topic("link"), (link) => link?.port?.path === DEMO_PORT);

export const useIsDemo = (): boolean => useStore($isDemo);

export const startDemo = (model?: string): Promise<void> => request("analyzer.connect", { path: DEMO_PORT, model });

/** Another antenna takes the sweep and the target to its band. */
export async function changeScene(change: Partial<Scene>): Promise<void> {
  await request("demo.scene", change);
  if (!change.antenna) return;
  await chooseBand(findBand($bands.get(), BANDS[change.antenna]));
  if ($job.get().trim.bands?.length) await sweepWantedBands();
}

/** Ends a procedure that had the antenna off. The demo puts its own back. */
export async function askForAntenna(done: string): Promise<void> {
  if ($isDemo.get()) await changeScene({ end: "antenna" });
  const what = $job.get().part?.kind ?? "antenna";
  const next = $isDemo.get() ? `The demo's ${what} is connected again.` : `Connect the ${what} again.`;
  showToast(topic("link").get().analyzer ? `${done} ${next}` : done);
}
