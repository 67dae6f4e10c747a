// A second opinion that shares no code with the product: chain matrices, straight from the documented fields.

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const plus = ([a, b], [c, d]) => [a + c, b + d];
const over = (x, [c, d]) => times(x, [c / (c * c + d * d), -d / (c * c + d * d)]);
const size = ([a, b]) => Math.hypot(a, b);
const [ONE, NIL] = [
  [1, 0],
  [0, 0],
];

const series = (impedance) => [ONE, impedance, NIL, ONE];
const shunt = (admittance) => [ONE, NIL, admittance, ONE];

function matrixOf(part, { frequencyHz, coilQ, capacitorQ }) {
  const omega = 2 * Math.PI * frequencyHz;
  const theta = (omega * part.lengthM) / (part.velocityFactor * 299_792_458);
  const [x, b, n] = [omega * part.henries, omega * part.farads, Math.sqrt(part.impedanceRatio)];
  switch (part.type) {
    case "inductor":
      return part.placement === "series" ? series([x / coilQ, x]) : shunt(over(ONE, [x / coilQ, x]));
    case "capacitor":
      return part.placement === "shunt" ? shunt([b / capacitorQ, b]) : series(over(ONE, [b / capacitorQ, b]));
    case "open-stub":
      return shunt([0, Math.tan(theta) / part.z0Ohms]);
    case "shorted-stub":
      return shunt([0, -1 / (Math.tan(theta) * part.z0Ohms)]);
    case "line": {
      const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
      return [
        [cos, 0],
        [0, sin * part.z0Ohms],
        [0, sin / part.z0Ohms],
        [cos, 0],
      ];
    }
    case "transformer":
      return [[1 / n, 0], NIL, NIL, [n, 0]];
    default:
      throw new Error(`undocumented element ${part.type}`);
  }
}

/** SWR and loss of `elements` in front of `task.load`. */
export function rebuild(elements, task) {
  const [a, b, c, d] = elements
    .map((part) => matrixOf(part, task))
    .reduce(
      ([a, b, c, d], [e, f, g, h]) => [
        plus(times(a, e), times(b, g)),
        plus(times(a, f), times(b, h)),
        plus(times(c, e), times(d, g)),
        plus(times(c, f), times(d, h)),
      ],
      series(NIL),
    );
  const load = [task.load.re, task.load.im];
  const amps = plus(times(c, load), d);
  const input = over(plus(times(a, load), b), amps);
  const rho = size(plus(input, [-task.referenceOhms, 0])) / size(plus(input, [task.referenceOhms, 0]));
  return { swr: (1 + rho) / (1 - rho), lossDb: 10 * Math.log10((size(amps) ** 2 * input[0]) / load[0]) };
}

/** The least SWR of a relay tuner, from every one of its states. */
export function tryAllStates({ henries, farads }, { load, frequencyHz, coilQ, capacitorQ, referenceOhms: z0 }) {
  const omega = 2 * Math.PI * frequencyHz;
  const sums = (bank) =>
    bank.reduce((totals, part) => [...totals, ...totals.map((total) => total + part * omega)], [0]);
  const rhoOf = (re, im, reference) => Math.sqrt(((re - reference) ** 2 + im ** 2) / ((re + reference) ** 2 + im ** 2));
  const [loadG, loadB] = over(ONE, [load.re, load.im]);
  const susceptances = sums(farads);
  let least = 1;
  for (const x of sums(henries)) {
    const [coilG, coilB] = over(ONE, [load.re + x / coilQ, load.im + x]);
    for (const b of susceptances) {
      const [g, total] = [loadG + b / capacitorQ, loadB + b];
      const norm = g * g + total * total;
      least = Math.min(
        least,
        rhoOf(g / norm + x / coilQ, x - total / norm, z0),
        rhoOf(coilG + b / capacitorQ, coilB + b, 1 / z0),
      );
    }
  }
  return (1 + least) / (1 - least);
}
