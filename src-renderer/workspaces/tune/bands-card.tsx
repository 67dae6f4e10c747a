import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { type BandAssessment, type BandState, bandAround } from "#shared/bench/assessment";
import { NEEDS } from "#shared/bench/headline";
import { fractionOf, swrAxis } from "#shared/plot/axes";
import { bandNameAt } from "#shared/rf/bands";
import { NO_VALUE, formatFixed, formatFrequency, formatNumber, formatSwr } from "#shared/rf/format";
import { PaneCard } from "../../charts/pane-card";
import { $advised, $assessment } from "../../state/assessment";
import { useBands } from "../../state/bench";
import "./bands-card.css";

const [WIDTH, HEIGHT] = [96, 26];
const AXIS = swrAxis(5);

/** A row for each band that is wanted: as it is now, and after the advised change. */
export function WantedBandsCard(): ReactNode {
  const [assessment, isAdvised, bands] = [useStore($assessment), useStore($advised) !== undefined, useBands()];
  const rows = (assessment?.bands ?? []).map((row) => {
    const { targetHz, dipHz, now } = row;
    const after = isAdvised ? row.after : undefined;
    const both = (textOf: (state: BandState) => string): ReactNode => (
      <>
        <span>{now ? textOf(now) : NO_VALUE}</span>{" "}
        {after && now && textOf(after) !== textOf(now) && <span className="band-after">→ {textOf(after)}</span>}
      </>
    );
    return (
      <tr key={targetHz}>
        <th scope="row">{bandNameAt(bands, targetHz)}</th>
        <td>
          <BandCurve row={{ ...row, after }} />
        </td>
        <td>{both(({ swr }) => formatSwr(swr))}</td>
        <td>{both(({ leastSwr, mostSwr }) => `${formatFixed(leastSwr, 1)}–${formatNumber(mostSwr, 2)}`)}</td>
        <td>{formatFrequency(dipHz ?? NaN)}</td>
        <td>{both(({ need }) => NEEDS[need])}</td>
      </tr>
    );
  });
  return (
    <PaneCard title="Bands" className="tune-bands">
      <div className="band-rows">
        <table aria-label="Bands wanted, now and after the change">
          <thead>
            <tr>
              {["Band", "Curve", "SWR at target", "Across the band", "Dip", "Needs"].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{rows}</tbody>
        </table>
      </div>
    </PaneCard>
  );
}

/** The SWR from 1 to 5 around a band, which is shaded. The cells beside it say the same. */
function BandCurve({ row: { targetHz, now, after } }: { readonly row: BandAssessment }): ReactNode {
  const { band, drawn } = bandAround(useBands(), targetHz);
  const xOf = (hz: number): number => (WIDTH * (hz - drawn.startHz)) / (drawn.stopHz - drawn.startHz);
  const pointsOf = ({ curve }: BandState): string =>
    curve
      .flatMap((swr, i) =>
        Number.isNaN(swr)
          ? []
          : `${(i * WIDTH) / (curve.length - 1)},${HEIGHT * (1 - fractionOf(AXIS, Math.min(swr, 50)))}`,
      )
      .join(" ");
  return (
    <svg className="band-curve" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
      <rect x={xOf(band.startHz)} width={Math.max(1, xOf(band.stopHz) - xOf(band.startHz))} height={HEIGHT} />
      {now && <polyline points={pointsOf(now)} />}
      {after && <polyline className="band-after" points={pointsOf(after)} />}
    </svg>
  );
}
