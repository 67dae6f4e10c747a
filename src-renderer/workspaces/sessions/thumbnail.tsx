import type { ReactNode } from "react";
import { fractionOf, swrAxis } from "#shared/plot/axes";
import { swrOf } from "#shared/rf/reflection";
import type { Preview } from "#shared/session/preview";

const [WIDTH, HEIGHT, MARGIN] = [64, 40, 3];
const AXIS = swrAxis(10);

const heightOf = (swr: number): number =>
  HEIGHT - MARGIN - (HEIGHT - 2 * MARGIN) * fractionOf(AXIS, Math.min(swr, AXIS.max));

/** The SWR from 1 to 10, with a line at 2. The words beside it say the same. */
export function Thumbnail({ preview }: { readonly preview?: Preview }): ReactNode {
  const outline = preview?.outline ?? [];
  const step = WIDTH / Math.max(1, outline.length - 1);
  const points = outline.map((rho, i) => `${(i * step).toFixed(1)},${heightOf(swrOf(rho)).toFixed(1)}`);
  return (
    <svg className="thumbnail" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
      <line x1={0} x2={WIDTH} y1={heightOf(2)} y2={heightOf(2)} />
      <polyline points={points.join(" ")} />
    </svg>
  );
}
