import { Children, type ReactNode } from "react";

/** "7.100 MHz", "66 ft 2 in", "48.2 − j12.5 Ω", "SWR 1.50", "2026-05-17" */
const QUANTITY =
  /(\d{4}-\d\d-\d\d|\d+ ft \d+ in|SWR [\d.]*\d|(?:−?[\d.]+ [+−] j|[−+±] ?)?\d[\d.]* (?:[pnµmkMG]?(?:Hz|[ΩHFVAWs])|[cm]?m|ft|in|dB|%)(?!\p{L}))/u;

interface ProseProps {
  readonly children: ReactNode;
}

/** Running text in which no number is parted from its unit at the end of a line. */
export function Prose({ children }: ProseProps): ReactNode {
  return Children.map(children, (child) => (typeof child === "string" ? child.split(QUANTITY).map(kept) : child));
}

/** Splitting leaves the quantities at the odd places. */
function kept(piece: string, i: number): ReactNode {
  return i % 2 === 0 ? (
    piece
  ) : (
    <span key={i} className="quantity">
      {piece}
    </span>
  );
}

/** The small print under a control or a result. */
export function Hint({ children }: ProseProps): ReactNode {
  return (
    <p className="muted small">
      <Prose>{children}</Prose>
    </p>
  );
}
