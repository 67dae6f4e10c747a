import type { ReactNode } from "react";
import { Card } from "../../../components/card";
import "./drawing.css";

/** Every drawing is this wide, and is centred on x = 0. */
const WIDTH = 400;

interface DrawingProps {
  readonly title: string;
  /** For those who cannot see it. */
  readonly description: string;
  readonly height: number;
  readonly children: ReactNode;
}

export function Drawing({ title, description, height, children }: DrawingProps): ReactNode {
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
export function Span({ half, centre = 0, from, y, label }: SpanProps): ReactNode {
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
