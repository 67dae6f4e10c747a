import "./phone.css";
import { useStore } from "@nanostores/react";
import { LayoutGrid } from "lucide-react";
import type { ReactNode } from "react";
import { $liveness } from "../app/liveness";
import { $wantsEverything } from "../app/navigation";
import { Notices } from "../app/notices";
import { RunControls } from "../app/run-controls";
import { Button } from "../components/button";
import { FirstScreen } from "../connect/first-screen";
import { useTopic } from "../link/station";
import { KeepButton } from "../sessions/keep-button";
import { AdviceNotes } from "../trim/advice-notes";
import { AdviceWords } from "../trim/advice-words";
import { AntennaButton } from "../trim/antenna-button";
import { ChangeForm } from "../trim/change-form";
import { LargeSwr } from "../trim/large-swr";
import { StepList } from "../trim/step-list";
import { ToneButton } from "../trim/tone";
import { BandSelect } from "./band-select";
import { PhoneChart } from "./phone-chart";
import { SunlightButton } from "./sunlight-button";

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
        <Button icon={LayoutGrid} label="All workspaces" onClick={() => $wantsEverything.set(true)} />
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
