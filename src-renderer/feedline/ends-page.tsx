import { useStore } from "@nanostores/react";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { toneOfSwr } from "#shared/headline";
import { type BothEnds, bothEndsOf, deliveryAt } from "#shared/line/both-ends";
import { type Feedline, type FeedlineUse, describeFeedline } from "#shared/line/feedline";
import { wattsArriving } from "#shared/line/loss-table";
import { bothEndsPlot } from "#shared/line/plots";
import { formatDb, formatFrequency, formatSwr, formatWatts } from "#shared/rf/format";
import { $cursorHz } from "../charts/cursor";
import { LineChart } from "../charts/line-chart";
import { Button } from "../components/button";
import { Card, Empty, Figure } from "../components/card";
import { Segmented } from "../components/choice";
import { FrequencyField, NumberField } from "../components/field";
import { showProblem, showToast } from "../components/toasts";
import { changeJob, useBands, useJob, useView } from "../link/bench";
import { request } from "../link/station";
import { MyCables } from "./my-cables";
import { $page, $use } from "./state";

const MODES = { off: "Off", subtract: "Subtract", add: "Add" };

const MEANINGS = {
  off: "Figures are as the analyzer sees them.",
  subtract: "The analyzer is in the shack; every chart and figure is moved to the antenna.",
  add: "The analyzer is at the antenna; every chart and figure is as the shack would see it.",
};

export function EndsPage(): ReactNode {
  const use = useStore($use);
  return (
    <div className="split feedline-page">
      <div className="stack">
        {use && <InUse use={use} />}
        <MyCables />
      </div>
      <div className="stack feedline-results in-sight">{use ? <Comparison use={use} /> : <NoFeedline />}</div>
    </div>
  );
}

function InUse({ use }: { readonly use: FeedlineUse }): ReactNode {
  const { targetHz, match } = useJob();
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
        <p className="muted small">{describeFeedline(use.feedline)}</p>
      </div>
      <Segmented
        label="Feedline"
        hideLabel
        value={use.mode}
        options={MODES}
        onChange={(mode) => void request("feedline.mode", mode).catch(showProblem)}
      />
      <p className="muted small">{MEANINGS[use.mode]}</p>
      <div className="fields">
        <FrequencyField label="Target" value={targetHz} onChange={(hertz) => changeJob({ targetHz: hertz })} />
        <NumberField
          label="Power, W"
          min={0.1}
          max={100_000}
          value={match.powerW}
          onChange={(powerW) => changeJob({ match: { ...match, powerW } })}
        />
      </div>
    </Card>
  );
}

function NoFeedline(): ReactNode {
  return (
    <Card title="SWR at both ends">
      <Empty>
        <p>A lossy feedline flatters the antenna. Tell Feedpoint your cable, and it shows what is behind it.</p>
        <div className="row">
          <Button look="primary" onClick={() => $page.set("measure")}>
            Measure my cable
          </Button>
          <Button onClick={() => $page.set("library")}>Take one from the library</Button>
        </div>
      </Empty>
    </Card>
  );
}

function Comparison({ use: { feedline, mode } }: { readonly use: FeedlineUse }): ReactNode {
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
  const lack = !view
    ? "Sweep the antenna, or open a file,"
    : isRaw
      ? "Calibrate"
      : mode === "off"
        ? "Subtract or add the feedline"
        : "Sweep within the range that the cable was measured over";
  return (
    <Card title="SWR at both ends">
      <Empty>{lack} to see both ends side by side.</Empty>
    </Card>
  );
}

function DeliveryFigures({ ends, feedline }: { readonly ends: BothEnds; readonly feedline: Feedline }): ReactNode {
  const { targetHz, match } = useJob();
  const delivery = deliveryAt(ends, feedline, targetHz);
  return (
    <Card title={`At ${formatFrequency(targetHz)}`}>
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
