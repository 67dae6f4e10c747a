import type { ReactNode } from "react";
import "./hookup.css";

// The parts of the drawings that show what to connect.

/** What is inside each standard, between its centre pin at (0, 0) and its shell at (44, 0). */
const CIRCUITS = {
  short: { label: "Short", path: "M0 0H44" },
  open: { label: "Open", path: "M0 0H16m0-7v14m12-14v14m0-7H44" },
  load: { label: "50 Ω", path: "M0 0H8l2.5-6 5 12 5-12 5 12 5-12 3 6H44" },
};

interface HookupProps {
  /** For those who cannot see it. */
  readonly description: string;
  readonly viewBox: string;
  /** The height of each of the analyzer's sockets, which end at x = 162. */
  readonly portsY: readonly number[];
  readonly children: ReactNode;
}

/** The analyzer, and what is drawn to its right. */
export function Hookup({ description, viewBox, portsY, children }: HookupProps): ReactNode {
  return (
    <svg className="hookup" viewBox={viewBox} role="img" aria-label={description}>
      <rect className="case" x="10" y="22" width="132" height="116" rx="10" />
      <rect className="screen" x="20" y="34" width="92" height="92" rx="4" />
      <path d="M28 52c22 0 28 58 38 58s16-58 38-58" />
      {portsY.map((y, i) => (
        <g key={y} transform={`translate(142 ${y})`}>
          <text x="-15" y="5">
            {i + 1}
          </text>
          <path className="metal" d="M0-9h20v18H0zm6 0v18m5-18v18m5-18v18" />
        </g>
      ))}
      {children}
    </svg>
  );
}

interface StandardProps {
  readonly kind: keyof typeof CIRCUITS;
  readonly x: number;
  readonly y: number;
}

/** A plug about to be screwed on, with what is inside it. */
export function Standard({ kind, x, y }: StandardProps): ReactNode {
  const { label, path } = CIRCUITS[kind];
  return (
    <g transform={`translate(${x} ${y})`}>
      <path className="arrow" d="M-6 0h-16m6-5-6 5 6 5" />
      <rect className="plug" x="0" y="-15" width="20" height="30" rx="3" />
      <rect className="plug" x="20" y="-12" width="56" height="24" rx="4" />
      <path className="circuit" transform="translate(26 0)" d={path} />
      <text x="46" y="-19">
        {label}
      </text>
    </g>
  );
}
