import type { ReactNode } from "react";
import type { StandardName } from "#shared/calibration/make";

const PORT_Y = [50, 110];

/** What is inside each standard, between its centre pin at (0, 0) and its shell at (44, 0). */
const CIRCUITS = {
  short: { label: "Short", path: "M0 0H44" },
  open: { label: "Open", path: "M0 0H16m0-7v14m12-14v14m0-7H44" },
  load: { label: "50 Ω", path: "M0 0H8l2.5-6 5 12 5-12 5 12 5-12 3 6H44" },
};

const DESCRIPTIONS: Record<StandardName, string> = {
  short: "The short on port 1",
  open: "The open on port 1",
  load: "The 50 Ω load on port 1",
  isolation: "A 50 Ω load on each port",
  through: "A cable from port 1 to port 2",
};

interface DrawingProps {
  readonly standard: StandardName;
  readonly hasSecondPort: boolean;
}

export function StandardDrawing({ standard, hasSecondPort }: DrawingProps): ReactNode {
  const ports = hasSecondPort ? PORT_Y : [80];
  return (
    <svg className="standard-drawing" viewBox="0 0 280 160" role="img" aria-label={DESCRIPTIONS[standard]}>
      <rect className="case" x="10" y="22" width="132" height="116" rx="10" />
      <rect className="screen" x="20" y="34" width="92" height="92" rx="4" />
      <path className="trace" d="M28 52c22 0 28 58 38 58s16-58 38-58" />
      {ports.map((y, i) => (
        <g key={y} transform={`translate(142 ${y})`}>
          <text x="-15" y="5">
            {i + 1}
          </text>
          <path className="metal" d="M0-9h20v18H0zm6 0v18m5-18v18m5-18v18" />
        </g>
      ))}
      {standard === "through" && <path className="cable" d="M166 50h50a30 30 0 0 1 0 60h-50" />}
      {standard === "through" &&
        ports.map((y) => <rect key={y} className="plug" x="154" y={y - 13} width="22" height="26" rx="3" />)}
      {standard === "isolation" && ports.map((y) => <Standard key={y} kind="load" y={y} />)}
      {standard !== "through" && standard !== "isolation" && <Standard kind={standard} y={ports[0]} />}
    </svg>
  );
}

function Standard({ kind, y }: { readonly kind: keyof typeof CIRCUITS; readonly y: number }): ReactNode {
  const { label, path } = CIRCUITS[kind];
  return (
    <g transform={`translate(190 ${y})`}>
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
