import { useStore } from "@nanostores/react";
import { LayoutGrid, Sun } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { swrTrace } from "#shared/plot/sweep-plots";
import { bandAt, findBand } from "#shared/rf/bands";
import { LineChart } from "../../charts/line-chart";
import { Button } from "../../components/button";
import { Select } from "../../components/choice";
import { KeepButton } from "../../controls/keep-button";
import { Notices } from "../../controls/notices";
import { RunControls } from "../../controls/run-controls";
import { FirstScreen } from "../../dialogs/connect/first-screen";
import { $liveness, useJob, useOfferedBands, usePreferences } from "../../state/bench";
import { $drawn } from "../../state/chart-range";
import { chooseBand } from "../../state/choose-band";
import { $showsAllWorkspaces } from "../../state/navigation";
import { useTopic } from "../../state/station";
import { setTheme } from "../../state/theme";
import { AdviceNotes, AdviceWords } from "../tune/advice-words";
import { AntennaBar, OtherAntennaNotice } from "../tune/antenna-dialog";
import { WantedBandsCard } from "../tune/bands-card";
import { LargeSwr } from "../tune/large-display";
import { useSwrPlot } from "../tune/swr-chart";
import { ToneButton } from "../tune/tone";
import { ChangeForm, StepList } from "../tune/trim-steps";
import "./phone.css";

/** For one hand at the antenna: the reading at the top, the controls under the thumb, the small print last. */
export function PhoneView(): ReactNode {
  const liveness = useStore($liveness);
  const { analyzer } = useTopic("link");
  const isIdle = liveness === "waiting" && !analyzer;
  return (
    <main className="phone" data-liveness={liveness}>
      <div className="row phone-head">
        <h1 className="unseen">Feedpoint</h1>
        {!isIdle && <AntennaBar />}
        <SunlightButton />
        <Button icon={LayoutGrid} label="All workspaces" onClick={() => $showsAllWorkspaces.set(true)} />
      </div>
      <Notices />
      {isIdle ? <FirstScreen /> : <AtTheAntenna />}
    </main>
  );
}

function AtTheAntenna(): ReactNode {
  return (
    <>
      <OtherAntennaNotice />
      <LargeSwr />
      <section className="phone-advice stack" aria-label="Advice">
        <AdviceWords />
      </section>
      <PhoneChart />
      <ChangeForm />
      {(useJob().trim.bands?.length ?? 0) > 1 && <WantedBandsCard />}
      <StepList />
      <AdviceNotes />
      <div className="row phone-controls">
        <BandSelect />
        <RunControls withSingle={false} />
        <ToneButton />
        <KeepButton />
      </div>
    </>
  );
}

/** The phone's own list is easier to hit than a row of chips. */
function BandSelect(): ReactNode {
  const bands = useOfferedBands();
  const present = bandAt(bands, useJob().targetHz);
  const options = { ...(!present && { "": "Band…" }), ...Object.fromEntries(bands.map(({ name }) => [name, name])) };

  const choose = (name: string): Promise<void> => chooseBand(findBand(bands, name));
  return <Select<string> label="Band" hideLabel value={present?.name ?? ""} options={options} onChange={choose} />;
}

/** The SWR curve with the target and the earlier steps, and no markers to be moved by a stray finger. */
function PhoneChart(): ReactNode {
  const sweep = useStore($drawn);
  const pins = [{ value: useJob().targetHz, label: "Target" }];
  const plot = useSwrPlot([sweep && swrTrace(sweep, { name: "", color: "blue" })]);
  return <LineChart className="phone-chart" plot={{ ...plot, pins }} />;
}

/** High contrast for this screen alone: the computer in the shack keeps its theme. */
function SunlightButton(): ReactNode {
  const { theme } = usePreferences();
  const [isOn, setOn] = useState(true);
  useEffect(() => {
    if (isOn) setTheme("contrast");
    return () => setTheme(theme);
  }, [isOn, theme]);
  return <Button className="push" icon={Sun} label="Sunlight" aria-pressed={isOn} onClick={() => setOn(!isOn)} />;
}
