import type { ReactNode } from "react";
import type { BounceDiagram } from "#shared/calculators/picture";
import { Drawing } from "./drawing";

const [SIDE, TOP, HEIGHT] = [125, 32, 290];

/** Distance runs across and time downwards; each slope is one passage of the wave. */
export function BounceDrawing({ source, load, trips }: BounceDiagram): ReactNode {
  const drop = (HEIGHT - TOP - 14) / Math.max(3, trips.length);
  const slope = (Math.atan2(drop, 2 * SIDE) * 180) / Math.PI;
  const description = trips.map(
    ({ wave, arrival }, i) => `${wave} reaches the ${i % 2 ? "source" : "load"} at ${arrival}`,
  );
  return (
    <Drawing title="Bounce diagram" description={description.join("; ")} height={HEIGHT}>
      <text className="strong" x={-SIDE} y={10}>
        {source}
      </text>
      <text className="strong" x={SIDE} y={10}>
        {load}
      </text>
      <path className="wire" d={`M${-SIDE} ${TOP - 8}V${HEIGHT}M${SIDE} ${TOP - 8}V${HEIGHT}`} />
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
