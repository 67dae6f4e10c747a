import { complex } from "#shared/rf/complex";
import * as circuits from "../shared/parts/circuits";
import { type Row, medianMs } from "./measure";

const { ask, betweenPorts, cascade, inJig, inSeries, onPort1, onTee } = circuits;
const DENSE = { points: 10_001 };
const atHz = [3.6e6, 7.1e6, 14.2e6];

export async function run(): Promise<Row[]> {
  const trap = { resonanceHz: 14.2e6, q: 150, peakOhms: 10 };
  const unun = (hz) => cascade(circuits.unun()(hz), inSeries(complex(2400)));
  const stub = circuits.stub({ z0: 50, velocityFactor: 0.66, lengthM: 7.4 }, true);
  const parts = [
    ["choke", "in series", inJig(circuits.choke(), 1e6, 31e6, DENSE), { atHz }],
    [
      "transformer",
      "into a resistor",
      betweenPorts(unun, 1e6, 31e6, DENSE),
      { atHz, ratio: 49, method: "series-resistor" },
    ],
    [
      "coil",
      "in series",
      inJig(circuits.coil({ henries: 50e-6, resonanceHz: 25e6, q: 200 }), 1e6, 31e6, DENSE),
      { atHz },
    ],
    [
      "capacitor",
      "on port 1",
      onPort1(circuits.leadedCapacitor({ farads: 220e-12, resonanceHz: 90e6 }), 1e6, 150e6, DENSE),
      { atHz },
    ],
    ["trap", "in series", inJig(circuits.trap(trap), 10e6, 18e6, DENSE), {}],
    ["trap", "near a loop", onPort1(circuits.trapNearLoop(trap), 10e6, 18e6, DENSE), {}],
    [
      "filter",
      "low-pass",
      betweenPorts(circuits.ladder({ shape: "low-pass", order: 7, centreHz: 8e6 }), 1e6, 31e6, DENSE),
      { atHz },
    ],
    [
      "stub",
      "on a tee",
      onTee(stub, 1e6, 31e6, DENSE),
      { fixture: "shunt", targetHz: 7.1e6, lengthM: 7.4, wave: "quarter" },
    ],
  ];
  const rows = [];
  for (const [kind, how, sweep, setup] of parts) {
    const measured = await medianMs(() => ask(sweep, kind, setup), { runs: 31, warmUps: 10 });
    rows.push({ work: `a ${kind}, ${how}, 10,001 points`, measured, unit: "ms", target: 20 });
  }
  return rows;
}
