import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { $toasts, dismissToast } from "../state/toasts";
import { Button } from "./button";
import { Notice } from "./notice";
import "./toast-list.css";

export function ToastList(): ReactNode {
  const toasts = useStore($toasts);
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map((toast, i) => (
        <Notice
          key={i}
          tone={toast.isProblem ? "bad" : "good"}
          onDismiss={() => dismissToast(toast)}
          action={toast.undo && <Button onClick={() => toast.undo?.().then(() => dismissToast(toast))}>Undo</Button>}
        >
          {toast.message}
        </Notice>
      ))}
    </div>
  );
}
