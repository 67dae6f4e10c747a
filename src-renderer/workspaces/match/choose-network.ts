import type { ChosenNetwork } from "#shared/matching/job";
import { showToast } from "../../state/toasts";
import { $matchJob, changeMatch } from "./state";

/** Shows a solution with its exact values. Parts that the user had set can be had back. */
export function chooseNetwork(id: ChosenNetwork["id"]): void {
  const before = $matchJob.get().network;
  changeMatch({ network: { id } });
  if (!before?.elements) return;
  showToast("Your own values were replaced by exact ones.", { undo: async () => changeMatch({ network: before }) });
}
