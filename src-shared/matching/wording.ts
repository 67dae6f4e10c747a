import { type Units, formatLength, formatNumber, formatSi } from "../rf/format";
import { type Element, type Line, type Network, isLine } from "./element";

const PREFIXES: Record<Element["type"], string> = {
  inductor: "L",
  capacitor: "C",
  transformer: "T",
  line: "W",
  "open-stub": "W",
  "shorted-stub": "W",
};

/** As on a schematic: C1, L1, C2. */
export function labelsOf(network: Network): string[] {
  return network.map(({ type }, i) => {
    const earlier = network.slice(0, i).filter((other) => PREFIXES[other.type] === PREFIXES[type]);
    return `${PREFIXES[type]}${earlier.length + 1}`;
  });
}

/** "series coil", "open stub" */
export function nameOf(element: Element): string {
  if (isLine(element) || element.type === "transformer") return element.type.replace("-", " ");
  return `${element.placement} ${element.type === "inductor" ? "coil" : "capacitor"}`;
}

/** "4.70 µH", "1200 pF", "1:49", "20.1 cm" */
export function formatValue(element: Element, units: Units): string {
  if (isLine(element)) return formatCut(element.lengthM, units);
  if (element.type === "inductor") return formatSi(element.henries, "H");
  if (element.type === "capacitor") return formatFarads(element.farads);
  const ratio = element.impedanceRatio;
  return ratio >= 1 ? `1:${Number(ratio.toPrecision(3))}` : `${Number((1 / ratio).toPrecision(3))}:1`;
}

/** Capacitors for RF are sold in picofarads. */
export const formatFarads = (farads: number): string =>
  farads < 1e-8 ? `${formatNumber(farads * 1e12)} pF` : formatSi(farads, "F");

/** 2.2e-7 in units of 1e-6 is "0.22": a part as its maker lists it. */
export const formatBare = (value: number, unit: number): string => String(Number((value / unit).toPrecision(4)));

/** Finer than an antenna wire: a stub is matched to the millimetre. */
function formatCut(lengthM: number, units: Units): string {
  if (units === "metric" && lengthM >= 0.01 && lengthM < 1) return `${(lengthM * 100).toFixed(1)} cm`;
  return formatLength(lengthM, units);
}

/** "RG-213", or "75 Ω, VF 0.66" for a lossless line. */
export function formatStock({ cable, z0Ohms, velocityFactor }: Line): string {
  return cable ?? `${Number(z0Ohms.toPrecision(3))} Ω, VF ${Number(velocityFactor.toPrecision(3))}`;
}

/** "series coil 1.20 µH, then shunt capacitor 330 pF" */
export function describeNetwork(network: Network, units: Units): string {
  return network
    .map(
      (element) =>
        `${nameOf(element)} ${formatValue(element, units)}${isLine(element) ? ` (${formatStock(element)})` : ""}`,
    )
    .join(", then ");
}
