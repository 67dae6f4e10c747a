import type { ReactNode } from "react";
import { fixtureOf } from "#shared/bench/part";
import { FIXTURES } from "#shared/parts/fixtures";
import { PART_KINDS, type Part, type PartKindName } from "#shared/parts/kinds";
import { resistorOf } from "#shared/parts/kinds/transformer";
import { formatSi } from "#shared/rf/format";
import { Hookup } from "../../components/hookup";

const TURNS = "a5 6 0 0 1 10 0".repeat(4);

/** Each runs from (−30, 0) to (30, 0). */
const SYMBOLS: Record<PartKindName, string> = {
  choke: `M-30 0h10${TURNS}h10M-20-11h40m0-4h-40`,
  transformer:
    "M-30-14h20" +
    "a5 4.67 0 0 1 0 9.33".repeat(3) +
    "h-20M-1.5-15v30m3 0v-30M30-14H10" +
    "a5 2.8 0 0 0 0 5.6".repeat(5) +
    "h20",
  coil: `M-30 0h10${TURNS}h10`,
  capacitor: "M-30 0h26m0-11v22m8-22v22m0-11h26",
  trap: `M-30 0h7m0 9V-8h3${TURNS}h3V9H3m0-6v12m-6-12v12m0-6h-20M23 0h7`,
  filter: "M-30 0h10m40 0h10M-20-14h40v28h-40zM-13-6H0c6 0 7 8 12 14",
  stub: "M-30 0h8m44 0h8M-18-7h36a4 7 0 0 1 0 14h-36a4 7 0 0 1 0-14a4 7 0 0 1 0 14",
};

export function PartSymbol({ kind }: { readonly kind: PartKindName }): ReactNode {
  return (
    <svg viewBox="-34 -18 68 36" aria-hidden>
      <path d={SYMBOLS[kind]} />
    </svg>
  );
}

// The pins of the ports are at y = 50 and y = 110, and their shields meet at the ground between them.

const GROUND = "v7m-8 0h16m-13 4h10m-7 4h4";
const SHIELDS = "M160 59v42M160 76h22" + GROUND;

const Wires = ({ d }: { readonly d: string }): ReactNode => <path className="circuit" d={d} />;

interface PlacedProps {
  readonly kind: PartKindName;
  readonly x: number;
  readonly y: number;
  readonly isUpright?: boolean;
}

function Placed({ kind, x, y, isUpright }: PlacedProps): ReactNode {
  return (
    <path className="circuit part" transform={`translate(${x} ${y}) rotate(${isUpright ? 90 : 0})`} d={SYMBOLS[kind]} />
  );
}

const Label = ({
  x,
  y,
  children,
}: {
  readonly x: number;
  readonly y: number;
  readonly children: string;
}): ReactNode => (
  <text x={x} y={y}>
    {children}
  </text>
);

function TwoEnded({ part }: { readonly part: Part }): ReactNode {
  const { kind } = part;
  const fixture = fixtureOf(part);
  if (fixture === "series") {
    return (
      <>
        <Wires d={`M162 50H280M162 110H280${SHIELDS}`} />
        <Placed kind={kind} x={280} y={80} isUpright />
        <Label x={222} y={132}>
          shields joined
        </Label>
      </>
    );
  }
  if (fixture === "shunt") {
    return (
      <>
        <Wires d={`M162 50h58v60h-58M220 80h28${SHIELDS}${kind === "stub" ? "" : `M308 80h12v14${GROUND}`}`} />
        <Placed kind={kind} x={278} y={80} />
        <Label x={222} y={132}>
          {kind === "stub" ? "on a tee" : "to ground"}
        </Label>
      </>
    );
  }
  if (kind === "stub") {
    return (
      <>
        <path className="cable" d="M166 50h120a18 18 0 0 1 0 36h-56a14 14 0 0 0 0 28h84" />
        <Label x={262} y={138}>
          open or shorted
        </Label>
      </>
    );
  }
  if (kind === "trap") {
    return (
      <>
        <Wires d="M162 50h56a17 17 0 1 1 0 12h-58v-3" />
        <Placed kind={kind} x={292} y={56} isUpright />
        <Label x={228} y={96}>
          one turn
        </Label>
      </>
    );
  }
  return (
    <>
      <Wires d="M162 50H270M160 59v17h40v34h70" />
      <Placed kind={kind} x={270} y={80} isUpright />
      <Label x={212} y={42}>
        pin
      </Label>
      <Label x={232} y={128}>
        shield
      </Label>
    </>
  );
}

function Transformers({ part }: { readonly part: Part }): ReactNode {
  const first = <Placed kind="transformer" x={240} y={50} />;
  if (part.method === "back-to-back") {
    return (
      <>
        {first}
        <g transform="translate(0 160) scale(1 -1)">{first}</g>
        <Wires d="M162 50h20V36h28M162 110h20v14h28M270 36h36v88h-36M210 64v32M270 64v32M160 59v42M160 80h110" />
        <Label x={240} y={24}>
          low : high
        </Label>
      </>
    );
  }
  const ohms = resistorOf(part);
  return (
    <>
      {first}
      <Wires d="M162 50h20V36h28M270 36h36v74h-26l-3-6-5 12-5-12-5 12-5-12-5 12-3-6H162M210 64v16M270 64v16M160 59v42M160 80h110" />
      <Label x={240} y={24}>
        low : high
      </Label>
      <Label x={264} y={136}>
        {ohms === undefined ? "R" : formatSi(ohms, "Ω")}
      </Label>
    </>
  );
}

function Filter(): ReactNode {
  return (
    <>
      <path className="cable" d="M166 50h44M166 110h112a30 30 0 0 0 0-60h-4" />
      <Placed kind="filter" x={242} y={50} />
    </>
  );
}

export function WiringDrawing({ part }: { readonly part: Part }): ReactNode {
  const { isTwoPort } = PART_KINDS[part.kind];
  const place = isTwoPort ? "between the ports" : FIXTURES[fixtureOf(part)].place;
  return (
    <Hookup description={`The ${part.kind}, connected ${place}`} viewBox="0 8 340 140" portsY={[50, 110]}>
      {part.kind === "transformer" ? <Transformers part={part} /> : isTwoPort ? <Filter /> : <TwoEnded part={part} />}
    </Hookup>
  );
}
