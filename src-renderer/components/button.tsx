import type { LucideIcon } from "lucide-react";
import { type ComponentProps, type MouseEvent, type ReactNode, useState } from "react";
import { perform } from "../state/toasts";
import "./button.css";

export type Tone = "good" | "warn" | "bad";

interface ButtonProps extends Omit<ComponentProps<"button">, "onClick"> {
  readonly look?: "plain" | "primary" | "quiet" | "chip";
  readonly tone?: Tone;
  readonly icon?: LucideIcon;
  /** The name of a button that shows only its icon. */
  readonly label?: string;
  /** A promise keeps the button busy until it settles, and its failure is shown to the user. */
  readonly onClick?: (event: MouseEvent) => unknown;
}

export function Button({
  look = "plain",
  tone,
  icon: Icon,
  label,
  onClick,
  children,
  ...rest
}: ButtonProps): ReactNode {
  const [busy, setBusy] = useState(false);

  function press(event: MouseEvent): void {
    if (busy) return;
    setBusy(true);
    void perform(() => onClick?.(event)).then(() => setBusy(false));
  }

  return (
    <button
      type="button"
      title={label}
      aria-label={label}
      aria-busy={busy}
      data-look={look}
      data-tone={tone}
      onClick={press}
      {...rest}
      className={`button ${rest.className ?? ""}`}
    >
      {Icon && <Icon aria-hidden />}
      {children !== undefined && <span>{children}</span>}
    </button>
  );
}
