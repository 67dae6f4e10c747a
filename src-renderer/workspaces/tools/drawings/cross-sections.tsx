import type { ReactNode } from "react";
import type { CoaxSection, PairSection, StripSection } from "#shared/calculators/picture";
import { Drawing, Span } from "./drawing";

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
