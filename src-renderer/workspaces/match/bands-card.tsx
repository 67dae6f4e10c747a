import { type ReactNode, useMemo } from "react";
import { BAND_HEADINGS, type BandReach, bandCellsOf, bandTable } from "#shared/matching/tuners/band-table";
import type { Tuner } from "#shared/matching/tuners/tuner";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import type { Tone } from "../../components/button";
import { Card, Empty } from "../../components/card";
import { Badge } from "../../components/notice";
import { Hint } from "../../components/prose";
import { Table } from "../../components/table";
import { useBands, useUnits } from "../../state/bench";
import { useIncremental } from "./incremental";
import { useMatchJob } from "./state";

const TONES: Record<BandReach, Tone | undefined> = {
  "no-tuner-needed": "good",
  "radio-tuner": "good",
  "tuner-matches": undefined,
  "out-of-reach": "bad",
  unreadable: "warn",
};

interface BandsProps {
  readonly tuner: Tuner;
  /** The name of what was measured. */
  readonly source?: string;
}

export function BandsCard({ sweep, ...rest }: BandsProps & { readonly sweep?: Sweep }): ReactNode {
  return (
    <Card title="Band by band" className="match-bands">
      {sweep ? (
        <Bands sweep={sweep} {...rest} />
      ) : (
        <Empty>The table needs a fresh, calibrated sweep of the antenna.</Empty>
      )}
    </Card>
  );
}

function Bands({ tuner, sweep, source }: BandsProps & { readonly sweep: Sweep }): ReactNode {
  const job = useMatchJob();
  const bands = useBands();
  const units = useUnits();
  const rows = useIncremental(
    useMemo(
      () => ({
        subject: JSON.stringify([job, bands, source, rangeOf(sweep)]),
        steps: () => bandTable(tuner, sweep, bands, job),
      }),
      [tuner, sweep, source, bands, job],
    ),
  );
  if (!rows) return <Empty>Working it out…</Empty>;
  if (rows.length === 0) return <Empty>This sweep covers no amateur band.</Empty>;
  const cells = rows.map((row) => {
    const [band, swr, verdict, ...rest] = bandCellsOf(row, units);
    const badge = (
      <Badge key="verdict" tone={row.partlyInReach || row.excessiveVolts ? "warn" : TONES[row.verdict]}>
        {verdict}
      </Badge>
    );
    return [band, swr, badge, ...rest];
  });
  return (
    <>
      <Table label="Bands" head={BAND_HEADINGS} rows={cells} />
      <Hint>
        Each band is judged by its worst frequency.{rows.length === 1 && " Sweep all of HF to see the other bands."}
      </Hint>
    </>
  );
}
