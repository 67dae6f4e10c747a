import { atom } from "nanostores";
import type { ReactNode } from "react";
import { ANTENNA_TYPES, type AntennaType } from "#shared/antenna/antenna";
import { Button } from "../../components/button";
import { describeAntenna } from "../../state/assessment";
import { useJob } from "../../state/bench";
import "./antenna-types.css";

const GROUND = "M4 33h56";
const MAST = "M32 12v21";

/** Each type's wire, and what holds it up, on 64 by 36. `feed` is where the coax joins. */
const DRAWINGS: Record<
  AntennaType,
  { readonly wire: string; readonly support: string; readonly feed: readonly [number, number] }
> = {
  dipole: { wire: "M5 12h54", support: MAST, feed: [32, 12] },
  "inverted-v": { wire: "M7 27 32 6l25 21", support: "M32 6v27", feed: [32, 6] },
  "end-fed": { wire: "M9 24 59 7", support: "M9 24v9M5 20h8v8H5z", feed: [9, 24] },
  vertical: { wire: "M32 3v22", support: "M14 31l18-6 18 6M32 25v8", feed: [32, 25] },
  ocf: { wire: "M5 12h54", support: "M21 12v21", feed: [21, 12] },
  fan: { wire: "M4 10h56M14 21l18-11 18 11", support: "M32 10v23", feed: [32, 10] },
  trap: { wire: "M3 12h9m0-3h6v6h-6zm6 3h28m0-3h6v6h-6zm6 3h9", support: MAST, feed: [32, 12] },
  loop: { wire: "M32 26H10L32 4l22 22z", support: "M32 26v7", feed: [32, 26] },
  whip: { wire: "M32 2v15l4 1-8 3 8 2-8 3 4 1v3", support: "M32 30v3", feed: [32, 30] },
  loaded: { wire: "M4 12h9l1-4 2 8 2-8 2 8 1-4h22l1-4 2 8 2-8 2 8 1-4h9", support: MAST, feed: [32, 12] },
  "magnetic-loop": {
    wire: "M30 4a11 11 0 1 0 4 0M30 1v6M34 1v6",
    support: "M32 26v7M32 26a4 4 0 1 1 .1 0",
    feed: [32, 26],
  },
  "random-wire": { wire: "M9 26 20 7l22 5 17 9", support: "M9 26v7M5 22h8v8H5z", feed: [9, 26] },
};

interface TypeChoiceProps {
  readonly types: readonly AntennaType[];
}

export function TypeChoice({ types }: TypeChoiceProps): ReactNode {
  const chosen = useJob().trim.antenna;
  return (
    <div className="antenna-types" role="group" aria-label="Type of antenna">
      {types.map((antenna) => {
        const {
          wire,
          support,
          feed: [cx, cy],
        } = DRAWINGS[antenna];
        return (
          <Button key={antenna} aria-pressed={antenna === chosen} onClick={() => describeAntenna({ antenna })}>
            <svg viewBox="0 0 64 36" aria-hidden>
              <path className="antenna-support" d={`${GROUND}${support}`} />
              <path d={wire} />
              <circle {...{ cx, cy }} r={2} />
            </svg>
            {ANTENNA_TYPES[antenna].name}
          </Button>
        );
      })}
    </div>
  );
}

/** The likeliest types, judged from the sweep, and the way to all the others. */
export function TypeQuestion({ likely }: { readonly likely: readonly AntennaType[] }): ReactNode {
  return (
    <>
      <TypeChoice types={likely} />
      <Button className="advice-widen" onClick={() => $isDescribing.set(true)}>
        Another kind…
      </Button>
    </>
  );
}

/** Whether the antenna's dialog is open. */
export const $isDescribing = atom(false);
