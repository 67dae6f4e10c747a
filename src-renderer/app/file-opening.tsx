import { useStore } from "@nanostores/react";
import { type ReactNode, useEffect } from "react";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { useShortcut } from "../components/shortcuts";
import { perform } from "../components/toasts";
import { desktop } from "../link/desktop";
import { contentOf } from "../link/files";
import { $dialog } from "./navigation";
import { $unitQuestion, chooseAndOpen, openFile } from "./open-files";

const UNITS = ["Hz", "kHz", "MHz", "GHz"] as const;

/** Every way in for a file: a key, a drop, the menu and the system. */
export function FileOpening(): ReactNode {
  const question = useStore($unitQuestion);
  useShortcut("o", chooseAndOpen);
  useEffect(() => {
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
