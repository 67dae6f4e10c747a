import type { ReactNode } from "react";
import type { End } from "./state";

const CAPTIONS = { open: "open", short: "shorted", load: "50 Ω load" };

/** The analyzer, the cable, and what is on its far end. */
export function Hookup({ end }: { readonly end: End }): ReactNode {
  return (
    <svg
      className="hookup"
      viewBox="0 0 290 76"
      role="img"
      aria-label={`The cable on the analyzer, its far end ${CAPTIONS[end]}`}
    >
      <rect x="2" y="8" width="60" height="44" rx="6" />
      <rect x="9" y="15" width="38" height="28" rx="2" className="screen" />
      <path d="M13 22q10 0 15 14q5-14 15-14" className="accent" />
      <path d="M70 30h26c26 0 26-22 12-22s-14 22 12 22h14c26 0 26-22 12-22s-14 22 12 22h58" className="cable" />
      <rect x="62" y="24" width="9" height="12" rx="1" />
      <rect x="214" y="21" width="16" height="18" rx="2" />
      <g className="accent">
        <path d="M230 28h8l6-12h18M230 36h8l6 8h18" />
        {end === "open" && <path d="M262 16a3 3 0 1 0 6 0a3 3 0 1 0-6 0M262 44a3 3 0 1 0 6 0a3 3 0 1 0-6 0" />}
        {end === "short" && <path d="M262 16v28" />}
        {end === "load" && <path d="M262 16v6m-5 0h10v16h-10zm5 16v6" />}
      </g>
      <text x="32" y="70">
        analyzer
      </text>
      <text x="140" y="70">
        cable
      </text>
      <text x="250" y="70">
        {CAPTIONS[end]}
      </text>
    </svg>
  );
}
