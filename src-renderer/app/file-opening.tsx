import { useStore } from "@nanostores/react";
import { type ReactNode, useLayoutEffect } from "react";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { useShortcut } from "../components/shortcuts";
import { desktop } from "../state/desktop";
import { contentOf } from "../state/files";
import { $dialog } from "../state/navigation";
import { $unitQuestion, chooseAndOpen, openFile } from "../state/open-files";
import { perform } from "../state/toasts";

const UNITS = ["Hz", "kHz", "MHz", "GHz"] as const;

/** Every way in for a file: a key, a drop, the menu and the system. */
export function FileOpening(): ReactNode {
  const question = useStore($unitQuestion);
  useShortcut("o", chooseAndOpen);
  // Before the first paint, or a file that is dropped at once would be lost.
  useLayoutEffect(() => {
    window.ondragover = (event) => event.preventDefault();
    window.ondrop = (event) => void openDropped(event);
    desktop?.onFile((file) => void perform(() => openFile(file)));
    desktop?.onCommand((command) => (command === "open" ? void perform(chooseAndOpen) : $dialog.set(command)));
  }, []);

  return (
    question && (
      <Dialog
        title="What do the frequencies count in?"
        onClose={() => $unitQuestion.set(undefined)}
        actions={UNITS.map((unit) => (
          <Button key={unit} onClick={() => question.answer(unit)}>
            {unit}
          </Button>
        ))}
      >
        <p>{question.message}</p>
      </Dialog>
    )
  );
}

async function openDropped(event: DragEvent): Promise<void> {
  const files = Array.from(event.dataTransfer?.files ?? []);
  if (files.length > 0) event.preventDefault();
  for (const file of files) await perform(() => contentOf(file).then(openFile));
}
