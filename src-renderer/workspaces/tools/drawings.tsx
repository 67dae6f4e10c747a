import type { ReactNode } from "react";
import type {
  BounceDiagram,
  CoaxSection,
  Ladder,
  LadderPart,
  PairSection,
  StripSection,
} from "#shared/calculators/picture";
import { Card } from "../../components/card";
import "./drawings.css";

/** Every drawing is this wide, and is centred on x = 0. */
const WIDTH = 400;

interface DrawingProps {
  readonly title: string;
  /** For those who cannot see it. */
  readonly description: string;
  readonly height: number;
  readonly children: ReactNode;
}

function Drawing({ title, description, height, children }: DrawingProps): ReactNode {
  return (
    <Card title={title}>
      <svg className="tools-drawing" viewBox={`${-WIDTH / 2} 0 ${WIDTH} ${height}`} role="img" aria-label={description}>
        {children}
      </svg>
    </Card>
  );
}

interface SpanProps {
  /** Half its length, to both sides of `centre`. */
  readonly half: number;
  readonly centre?: number;
  /** The level of what is measured, and of the dimension line. */
  readonly from: number;
  readonly y: number;
  readonly label: string;
}

/** A horizontal dimension, with its label on the side away from the object. */
function Span({ half, centre = 0, from, y, label }: SpanProps): ReactNode {
  const away = Math.sign(y - from);
  const [left, right, beyond] = [centre - half, centre + half, y + 4 * away];
  return (
    <>
      <path className="dimension" d={`M${left} ${from}V${beyond}M${right} ${from}V${beyond}M${left} ${y}H${right}`} />
      <text x={centre} y={y + 14 * away}>
        {label}
      </text>
    </>
  );
}

const [SIDE, TOP, BOUNCE_HEIGHT] = [125, 32, 290];

/** Distance runs across and time downwards; each slope is one passage of the wave. */
export function BounceDrawing({ source, load, trips }: BounceDiagram): ReactNode {
  const drop = (BOUNCE_HEIGHT - TOP - 14) / Math.max(3, trips.length);
  const slope = (Math.atan2(drop, 2 * SIDE) * 180) / Math.PI;
  const description = trips.map(
    ({ wave, arrival }, i) => `${wave} reaches the ${i % 2 ? "source" : "load"} at ${arrival}`,
  );
  return (
    <Drawing title="Bounce diagram" description={description.join("; ")} height={BOUNCE_HEIGHT}>
      <text className="strong" x={-SIDE} y={10}>
        {source}
      </text>
      <text className="strong" x={SIDE} y={10}>
        {load}
      </text>
      <path className="wire" d={`M${-SIDE} ${TOP - 8}V${BOUNCE_HEIGHT}M${SIDE} ${TOP - 8}V${BOUNCE_HEIGHT}`} />
      <text className="faint before" x={-SIDE - 8} y={TOP}>
        0
      </text>
      {trips.map(({ wave, arrival }, i) => {
        const [way, y] = [i % 2 === 0 ? 1 : -1, TOP + drop * i];
        return (
          <g key={i} className={way > 0 ? "outward" : "back"}>
            <path className="wave" d={`M${-way * SIDE} ${y}L${way * SIDE} ${y + drop}`} />
            <g transform={`translate(0 ${y + drop / 2}) rotate(${way * slope})`}>
              <path className="wave" d={`M${way * 40} -4l${way * 8} 4l${-way * 8} 4`} />
              <text x={-way * 10} y={-9}>
                {wave}
              </text>
            </g>
            <text className={`faint ${way > 0 ? "after" : "before"}`} x={way * (SIDE + 8)} y={y + drop}>
              {arrival}
            </text>
          </g>
        );
      })}
    </Drawing>
  );
}

// All are to scale, but for a part that would be too small to see.

const TITLE = "Cross-section";
const HEIGHT = 220;
const MIDDLE = HEIGHT / 2;
const LEAST_SIZE = 1.5;
const LEAST_WIRE = 6;

export function CoaxDrawing({ inner, outer }: CoaxSection): ReactNode {
  const radius = 64;
  const core = Math.max(LEAST_SIZE, (radius * inner.metres) / outer.metres);
  return (
    <Drawing title={TITLE} description={`Coax: ${inner.label} inside ${outer.label}`} height={HEIGHT}>
      <circle className="metal" cy={MIDDLE} r={radius + 6} />
      <circle className="dielectric" cy={MIDDLE} r={radius} />
      <circle className="metal" cy={MIDDLE} r={core} />
      <Span half={core} from={MIDDLE} y={MIDDLE - 80} label={inner.label} />
      <Span half={radius} from={MIDDLE} y={MIDDLE + 80} label={outer.label} />
    </Drawing>
  );
}

export function PairDrawing({ wire, spacing, insulated }: PairSection): ReactNode {
  const ratio = wire.metres / spacing.metres;
  const half = insulated ? 66 : Math.min(130, 66 / ratio);
  const radius = Math.max(LEAST_WIRE, half * ratio);
  const clear = (insulated ? half : radius) + 14;
  return (
    <Drawing title={TITLE} description={`Two wires: ${wire.label}, ${spacing.label} between centres`} height={HEIGHT}>
      {[-half, half].map((x, i) => (
        <g key={i}>
          {insulated && <circle className="dielectric" cx={x} cy={MIDDLE} r={half} />}
          <circle className="metal" cx={x} cy={MIDDLE} r={radius} />
        </g>
      ))}
      <Span centre={-half} half={radius} from={MIDDLE} y={MIDDLE - clear} label={wire.label} />
      <Span centre={insulated ? half : 0} half={half} from={MIDDLE} y={MIDDLE + clear} label={spacing.label} />
    </Drawing>
  );
}

export function StripDrawing({ width, height }: StripSection): ReactNode {
  const scale = Math.min(190 / width.metres, 70 / height.metres);
  const [half, thickness] = [width.metres / 2, height.metres].map((metres) => Math.max(LEAST_SIZE, metres * scale));
  const [left, right, centre] = [-190, 90, -50];
  const [top, bottom] = [MIDDLE + 10 - thickness / 2, MIDDLE + 10 + thickness / 2];
  return (
    <Drawing title={TITLE} description={`Microstrip: ${width.label} on a board of ${height.label}`} height={HEIGHT}>
      <rect className="dielectric" x={left} y={top} width={right - left} height={thickness} />
      <rect className="metal" x={left} y={bottom} width={right - left} height={5} />
      <rect className="metal" x={centre - half} y={top - 5} width={2 * half} height={5} />
      <Span centre={centre} half={half} from={top - 5} y={top - 20} label={width.label} />
      <path className="dimension" d={`M${right} ${top}h14M${right} ${bottom}h14M${right + 10} ${top}V${bottom}`} />
      <text className="after" x={right + 18} y={MIDDLE + 10}>
        {height.label}
      </text>
      <text className="faint" x={centre} y={bottom + 20}>
        Ground plane
      </text>
    </Drawing>
  );
}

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
