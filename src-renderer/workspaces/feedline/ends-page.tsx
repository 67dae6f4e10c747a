import { useStore } from "@nanostores/react";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { type BothEnds, bothEndsOf, bothEndsPlot, deliveryAt } from "#shared/bench/both-ends";
import { toneOfSwr } from "#shared/bench/headline";
import type { View } from "#shared/bench/view";
import { type Feedline, type FeedlineUse, describeFeedline } from "#shared/feedline/feedline";
import { wattsArriving } from "#shared/feedline/loss-table";
import { formatDb, formatFrequency, formatSwr, formatWatts } from "#shared/rf/format";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { PowerField, TargetField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Card, Empty, Figure } from "../../components/card";
import { Segmented } from "../../components/choice";
import { Badge } from "../../components/notice";
import { Hint } from "../../components/prose";
import { $liveness, useBands, useJob, useView } from "../../state/bench";
import { request } from "../../state/station";
import { showToast } from "../../state/toasts";
import { MyCables } from "./my-cables";
import { $feedlinePage, $use } from "./state";

export function EndsPage(): ReactNode {
  const use = useStore($use);
  return (
    <div className="split feedline-page">
      <div className="stack">
        {use && <FeedlineInUse use={use} />}
        <MyCables />
      </div>
      <div className="stack feedline-results in-sight">{use ? <BothEndsView use={use} /> : <NoFeedline />}</div>
    </div>
  );
}

function NoFeedline(): ReactNode {
  return (
    <Card title="SWR at both ends">
      <Empty>
        <p>
          Loss in the feedline makes the SWR look better than it is. Choose your cable to see the SWR at the antenna.
        </p>
        <div className="row">
          <Button look="primary" onClick={() => $feedlinePage.set("measure")}>
            Measure my cable
          </Button>
          <Button onClick={() => $feedlinePage.set("library")}>Take one from the library</Button>
        </div>
      </Empty>
    </Card>
  );
}

function BothEndsView({ use: { feedline, mode } }: { readonly use: FeedlineUse }): ReactNode {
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

const MODES = { off: "Off", subtract: "Subtract", add: "Add" };

const MEANINGS = {
  off: "Charts and figures show what the analyzer measures, with no allowance for the feedline.",
  subtract: "For an analyzer in the shack: charts and figures show the antenna without the feedline.",
  add: "For an analyzer at the antenna: charts and figures show what the radio would see through the feedline.",
};

function FeedlineInUse({ use }: { readonly use: FeedlineUse }): ReactNode {
  async function clear(): Promise<void> {
    await request("feedline.clear");
    showToast(`${use.feedline.name} is no longer in use.`, { undo: () => request("feedline.use", use) });
  }
  return (
    <Card
      title="Feedline in use"
      tools={<Button look="quiet" icon={X} label="Stop using this feedline" onClick={clear} />}
    >
      <div>
        <b>{use.feedline.name}</b>
        <Hint>{describeFeedline(use.feedline)}</Hint>
      </div>
      <Segmented
        label="Feedline"
        hideLabel
        value={use.mode}
        options={MODES}
        onChange={(mode) => request("feedline.mode", mode)}
      />
      <Hint>{MEANINGS[use.mode]}</Hint>
      <div className="fields">
        <TargetField />
        <PowerField />
      </div>
    </Card>
  );
}
