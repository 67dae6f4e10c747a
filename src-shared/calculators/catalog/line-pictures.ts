import { max } from "d3-array";
import { type LineConstants, type Phasors, phasorsAlong } from "../../feedline/line";
import { roundedAxis } from "../../plot/axes";
import { type Complex, abs, complex } from "../../rf/complex";
import type { Units } from "../../rf/format";
import { lengthAxis, stepsTo } from "../drawing";
import { reflectionOfPhasors, wavelengthOn } from "../physics/driven-line";
import type { Picture } from "../picture";
import { fine } from "../text";

/** More waves than this would be one block of colour. */
const MOST_WAVELENGTHS = 6;
const STEPS_PER_WAVELENGTH = 144;

/** The standing wave and the path on the Smith chart. `driven` says whether `load` is in true volts. */
export function linePictures(
  load: Phasors,
  line: LineConstants,
  lengthM: number,
  driven: boolean,
  units: Units,
): Picture[] {
  const drawnM = Math.min(lengthM, MOST_WAVELENGTHS * wavelengthOn(line));
  const cut = drawnM < lengthM ? `, first ${MOST_WAVELENGTHS} λ` : "";
  const x = stepsTo(drawnM, Math.max(200, Math.ceil((STEPS_PER_WAVELENGTH * drawnM) / wavelengthOn(line))));
  const along = x.map((distanceM) => phasorsAlong(load, line, distanceM));

  const referenceOhms = Number(abs(line.z0).toPrecision(2));
  const onChart = (phasors: Phasors): Complex => reflectionOfPhasors(phasors, complex(referenceOhms));
  const path = along.map(onChart);

  const voltage = along.map(({ volts }) => abs(volts));
  const current = along.map(({ amps }) => abs(amps) * referenceOhms);
  const top = max([...voltage, ...current]) ?? 1;
  const shown = (values: number[]): number[] => (driven ? values : values.map((value) => value / top));
  const y = driven ? roundedAxis("V peak", 0, top, (volts) => fine(volts, "V")) : roundedAxis("Relative", 0, 1);

  return [
    {
      kind: "plot",
      plot: {
        title: `Standing wave from the load${cut}`,
        x: lengthAxis(0, drawnM, units),
        y,
        traces: [
          { name: "Voltage", color: "blue", x, y: shown(voltage) },
          { name: `Current × ${referenceOhms} Ω`, color: "orange", dashed: true, x, y: shown(current) },
        ],
      },
    },
    {
      kind: "smith",
      plot: {
        title: `Path from load to input${cut}`,
        referenceOhms,
        traces: [
          {
            name: "Along the line",
            color: "blue",
            re: Float64Array.from(path, ({ re }) => re),
            im: Float64Array.from(path, ({ im }) => im),
          },
        ],
        points: [
          { label: "Load", color: "orange", reflection: path[0] },
          { label: "Input", color: "green", reflection: onChart(phasorsAlong(load, line, lengthM)) },
        ],
      },
    },
  ];
}
