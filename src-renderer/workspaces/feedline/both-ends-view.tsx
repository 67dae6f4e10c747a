import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { type BothEnds, bothEndsOf, bothEndsPlot, deliveryAt } from "#shared/bench/both-ends";
import { toneOfSwr } from "#shared/bench/headline";
import type { View } from "#shared/bench/view";
import type { Feedline, FeedlineUse } from "#shared/feedline/feedline";
import { wattsArriving } from "#shared/feedline/loss-table";
import { formatDb, formatFrequency, formatSwr, formatWatts } from "#shared/rf/format";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { Card, Empty, Figure } from "../../components/card";
import { Badge } from "../../components/notice";
import { useBands, useJob, useView } from "../../state/bench";
import { $liveness } from "../../state/liveness";

export function BothEndsView({ use: { feedline, mode } }: { readonly use: FeedlineUse }): ReactNode {
  const view = useView();
  const bands = useBands();
  const { targetHz } = useJob();
  const isRaw = view?.sweep.origin.correctedBy === "none";
  const ends = view && !isRaw ? bothEndsOf(view, mode) : undefined;
  if (ends) {
    return (
      <>
        <DeliveryFigures ends={ends} feedline={feedline} />
        <LineChart plot={bothEndsPlot(ends, bands, targetHz)} cursor={$cursorHz} />
      </>
    );
  }
  return (
    <Card title="SWR at both ends">
      <Empty>{whatIsLacking(view, mode)} to see both ends side by side.</Empty>
    </Card>
  );
}

function whatIsLacking(view: View | undefined, mode: FeedlineUse["mode"]): string {
  if (!view) return "Sweep the antenna, or open a file,";
  if (view.sweep.origin.correctedBy === "none") return "Calibrate";
  return mode === "off" ? "Subtract or add the feedline" : "Sweep within the range that the cable was measured over";
}

function DeliveryFigures({ ends, feedline }: { readonly ends: BothEnds; readonly feedline: Feedline }): ReactNode {
  const { targetHz, match } = useJob();
  const isOld = useStore($liveness) === "old";
  const delivery = deliveryAt(ends, feedline, targetHz);
  return (
    <Card title={`At ${formatFrequency(targetHz)}`} tools={isOld && <Badge tone="bad">Not live</Badge>}>
      {delivery ? (
        <div className="figures">
          <Figure label="SWR in the shack" value={formatSwr(delivery.shackSwr)} />
          <Figure
            label="SWR at the antenna"
            value={formatSwr(delivery.antennaSwr)}
            tone={toneOfSwr(delivery.antennaSwr)}
          />
          <Figure
            label="Total loss"
            value={formatDb(delivery.totalLossDb)}
            note={`${formatDb(delivery.matchedLossDb)} if matched`}
          />
          <Figure
            label="Reaches the antenna"
            value={formatWatts(wattsArriving(match.powerW, delivery.totalLossDb))}
            note={`of ${formatWatts(match.powerW)} into the cable`}
          />
        </div>
      ) : (
        <p className="muted">The target is not in this sweep.</p>
      )}
    </Card>
  );
}
