import { useStore } from "@nanostores/react";
import { LayoutGrid } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/button";
import { KeepButton } from "../../controls/keep-button";
import { Notices } from "../../controls/notices";
import { RunControls } from "../../controls/run-controls";
import { FirstScreen } from "../../dialogs/connect/first-screen";
import { $liveness } from "../../state/liveness";
import { $showsAllWorkspaces } from "../../state/navigation";
import { useTopic } from "../../state/station";
import { AdviceNotes } from "../tune/advice-notes";
import { AdviceWords } from "../tune/advice-words";
import { AntennaButton } from "../tune/antenna-button";
import { ChangeForm } from "../tune/change-form";
import { LargeSwr } from "../tune/large-swr";
import { StepList } from "../tune/step-list";
import { ToneButton } from "../tune/tone";
import { BandSelect } from "./band-select";
import { PhoneChart } from "./phone-chart";
import { SunlightButton } from "./sunlight-button";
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
        {!isIdle && <AntennaButton />}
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
      <LargeSwr />
      <section className="phone-advice stack" aria-label="Advice">
        <AdviceWords />
      </section>
      <PhoneChart />
      <ChangeForm />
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
