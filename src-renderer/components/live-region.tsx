import { type ReactNode, useEffect, useRef, useState } from "react";

const CALM_MS = 8000;

/** Tells a screen reader of a text that may change with every sweep, at a pace that can be listened to. */
export function LiveRegion({ text }: { readonly text: string }): ReactNode {
  const [spoken, setSpoken] = useState(text);
  const spokenAtMs = useRef(0);
  useEffect(() => {
    if (text === spoken) return undefined;
    const timer = setTimeout(
      () => {
        spokenAtMs.current = Date.now();
        setSpoken(text);
      },
      spokenAtMs.current + CALM_MS - Date.now(),
    );
    return () => clearTimeout(timer);
  }, [text, spoken]);
  return (
    <div className="unseen" role="status">
      {spoken}
    </div>
  );
}
