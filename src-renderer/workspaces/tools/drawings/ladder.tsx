import type { ReactNode } from "react";
import type { Ladder, LadderPart } from "#shared/calculators/picture";
import { Drawing } from "./drawing";

const [LINE, GROUND, END, PITCH] = [56, 136, 185, 118];
const [LONG, SHORT] = [44, 16];

/** Boxes, as for any impedance. Series parts are labelled above the line, and shunt parts below the ground. */
export function LadderDrawing({ title, parts }: Ladder): ReactNode {
  const description = parts.map(({ placement, labels }) => `${placement} ${labels.join(", ")}`).join("; ");
  return (
    <Drawing title={title} description={`From the input: ${description}`} height={185}>
      <path className="wire" d={`M${-END} ${LINE}H${END}M${-END} ${GROUND}H${END}`} />
      {[-END, END].map((x) => (
        <g key={x}>
          <circle className="part" cx={x} cy={LINE} r={3.5} />
          <circle className="part" cx={x} cy={GROUND} r={3.5} />
          <text className="faint" x={x} y={(LINE + GROUND) / 2}>
            {x < 0 ? "In" : "Out"}
          </text>
        </g>
      ))}
      {parts.map((part, i) => (
        <g key={i} transform={`translate(${(i - 1) * PITCH})`}>
          <Part {...part} />
        </g>
      ))}
    </Drawing>
  );
}

function Part({ placement, labels }: LadderPart): ReactNode {
  const inSeries = placement === "series";
  return (
    <>
      {inSeries ? (
        <rect className="part" x={-LONG / 2} y={LINE - SHORT / 2} width={LONG} height={SHORT} />
      ) : (
        <>
          <path className="wire" d={`M0 ${LINE}V${GROUND}`} />
          <circle cy={LINE} r={3} />
          <circle cy={GROUND} r={3} />
          <rect className="part" x={-SHORT / 2} y={(LINE + GROUND - LONG) / 2} width={SHORT} height={LONG} />
        </>
      )}
      {labels.map((label, row) => (
        <text key={row} className={row === 0 ? "strong" : "faint"} y={(inSeries ? LINE - 38 : GROUND + 18) + 17 * row}>
          {label}
        </text>
      ))}
    </>
  );
}
