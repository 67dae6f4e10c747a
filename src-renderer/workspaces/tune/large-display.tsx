import type { ReactNode } from "react";
import { Dialog } from "../../components/dialog";
import { AdviceWords } from "./advice-words";
import { LargeSwr } from "./large-swr";
import { ToneButton } from "./tone";
import "./large-display.css";

/** Wider than any screen, in rem. */
const WIDTH = 400;

/** The SWR and the advice, to be read from three metres away. */
export function LargeDisplay({ onClose }: { readonly onClose: () => void }): ReactNode {
  return (
    <Dialog title="Large display" width={WIDTH} onClose={onClose} actions={<ToneButton />}>
      <div className="large-display">
        <LargeSwr />
        <AdviceWords />
      </div>
    </Dialog>
  );
}
