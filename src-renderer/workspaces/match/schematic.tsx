import type { ReactNode } from "react";
import { type Element, type Network, isLine } from "#shared/matching/element";
import { colorOfPart } from "#shared/matching/smith-path";
import { describeNetwork, formatStock, formatValue, labelsOf } from "#shared/matching/wording";
import { useUnits } from "../../state/bench";
import "./schematic.css";

// Every symbol is drawn along the wire, 40 long from its origin; a shunt one is turned to point down.
const SYMBOLS = {
  inductor: `M0 0h2${"a4.5 6 0 0 1 9 0".repeat(4)}h2`,
  capacitor: "M0 0h17m0-8v16m6 0v-16m0 8h17",
  cable: "M0 0h4m0-5h32a2.5 5 0 0 1 0 10h-32a2.5 5 0 0 1 0-10a2.5 5 0 0 1 0 10M38.5 0H40",
};
const GROUND = "m-8 0h16m-13 4h10m-7 4h4";

const SLOT = 104;
const END = 36;
const WIRE_Y = 34;
const HEIGHT = 94;

/** From the transmitter on the left to the antenna on the right. */
export function Schematic({ network }: { readonly network: Network }): ReactNode {
  const units = useUnits();
  const slots = Math.max(1, network.length);
  const width = 2 * END + SLOT * slots;
  const words = network.length > 0 ? describeNetwork(network, units) : "straight through";
  return (
    <svg
      className="schematic"
      viewBox={`0 0 ${width} ${HEIGHT}`}
      role="img"
      aria-label={`From the transmitter: ${words}`}
    >
      <g transform={`translate(0 ${WIRE_Y})`}>
        <rect x={1} y={-11} width={28} height={22} rx={4} />
        <text x={15} y={4} textAnchor="middle">
          TX
        </text>
        <path d={`M29 0H${network.length > 0 ? END : END + SLOT}M${width - END} 0h24v-28m0 14l-10-14h20z`} />
        {labelsOf(network).map((label, i) => (
          <g key={label} transform={`translate(${END + SLOT * i})`}>
            <Part element={network[i]} label={label} value={formatValue(network[i], units)} color={colorOfPart(i)} />
          </g>
        ))}
      </g>
    </svg>
  );
}

interface PartProps {
  readonly element: Element;
  readonly label: string;
  readonly value: string;
  readonly color: string;
}

function Part({ element, label, value, color }: PartProps): ReactNode {
  const style = { color: `var(--${color})` };
  const caption = (x: number, y: number, textAnchor: "start" | "middle"): ReactNode => (
    <text y={y} textAnchor={textAnchor}>
      <tspan x={x} style={style}>
        {label}
      </tspan>
      <tspan x={x} dy={13} className="schematic-value">
        {value}
      </tspan>
    </text>
  );

  if (element.type === "transformer") {
    return (
      <>
        <path d={`M0 0h16v4M16 44v4${GROUND}M44 4V0H${SLOT}M44 44v4${GROUND}`} />
        <g style={style}>
          <path d={SYMBOLS.inductor} transform="translate(16 4) rotate(90)" />
          <path d="M28 6v36m4 0V6" />
          <path d={SYMBOLS.inductor} transform="translate(44 44) rotate(-90)" />
        </g>
        {caption(54, 22, "start")}
      </>
    );
  }

  const symbol = SYMBOLS[isLine(element) ? "cable" : element.type];
  if (isLine(element) ? element.type === "line" : element.placement === "series") {
    return (
      <>
        <path d={`M0 0h32m40 0H${SLOT}`} />
        <path d={symbol} transform="translate(32)" style={style} />
        {caption(SLOT / 2, -25, "middle")}
        {isLine(element) && (
          <text x={SLOT / 2} y={19} textAnchor="middle" className="schematic-note">
            {formatStock(element).split(",")[0]}
          </text>
        )}
      </>
    );
  }
  return (
    <>
      <path d={`M0 0H${SLOT}M24 0v6${element.type === "open-stub" ? "" : `M24 46v2${GROUND}`}`} />
      <circle cx={24} r={2} />
      <path d={symbol} transform="translate(24 6) rotate(90)" style={style} />
      {caption(40, 22, "start")}
      {isLine(element) && (
        <text x={40} y={48} className="schematic-note">
          {element.type === "open-stub" ? "open" : "shorted"}
        </text>
      )}
    </>
  );
}
