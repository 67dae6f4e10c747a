import { X } from "lucide-react";
import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { createPortal } from "react-dom";
import { Button } from "./button";
import { ToastList } from "./toast-list";
import "./dialog.css";

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  /** The buttons at its foot, which stay in sight while the rest scrolls. */
  readonly actions?: ReactNode;
  /** In rem. */
  readonly width?: number;
  readonly children: ReactNode;
}

/** Modal for as long as it is rendered. */
export function Dialog({ title, onClose, actions, width = 34, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("[data-autofocus]")?.focus();
    // Closing it before it is removed gives the focus back.
    return () => element?.close();
  }, []);

  return createPortal(
    <dialog
      ref={dialog}
      className="dialog"
      style={{ width: `${width}rem` }}
      aria-labelledby={id}
      onClose={({ target }) => target === dialog.current && onClose()}
    >
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        <Button look="quiet" icon={X} label="Close" onClick={onClose} />
      </div>
      <div className="dialog-body stack" tabIndex={0}>
        {children}
      </div>
      {actions && <div className="dialog-foot row">{actions}</div>}
      <ToastList />
    </dialog>,
    document.body,
  );
}
