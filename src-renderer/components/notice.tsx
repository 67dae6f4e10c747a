import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Warning, messageOf } from "#shared/rf/problem";
import { Button, type Tone } from "./button";
import { Prose } from "./prose";
import "./notice.css";

const ICONS = { good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

interface NoticeProps {
  readonly tone?: Tone;
  /** A button that mends it. */
  readonly action?: ReactNode;
  readonly onDismiss?: () => unknown;
  readonly children: ReactNode;
}

export function Notice({ tone, action, onDismiss, children }: NoticeProps): ReactNode {
  const Icon = tone ? ICONS[tone] : Info;
  return (
    <div className="notice" data-tone={tone} role={tone === "bad" ? "alert" : undefined}>
      <Icon aria-hidden />
      <div className="notice-text">
        <Prose>{children}</Prose>
      </div>
      {action}
      {onDismiss && <Button look="quiet" icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}

/** Nothing where there is no `message`. */
export function Refusal({ message }: { readonly message?: string }): ReactNode {
  return message && <Notice tone="bad">{message}</Notice>;
}

export function Warnings({ warnings }: { readonly warnings: readonly Warning[] }): ReactNode {
  return warnings.map(({ code, message }, i) => (
    <Notice key={`${code}${i}`} tone="warn">
      {message}
    </Notice>
  ));
}

/** A word or two of state, as in a table's cell. */
export function Badge({ tone, children }: Pick<NoticeProps, "tone" | "children">): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {children}
    </span>
  );
}

type Try = (action: () => unknown) => Promise<void>;

/** For a failure that stays beside its controls until the next try, where a toast would pass. */
export function useRefusal(): [refusal: string | undefined, tryTo: Try] {
  const [refusal, setRefusal] = useState<string>();
  const tryTo: Try = async (action) => {
    setRefusal(undefined);
    try {
      await action();
    } catch (error) {
      setRefusal(messageOf(error));
    }
  };
  return [refusal, tryTo];
}
