import { useStore } from "@nanostores/react";
import { Wrench } from "lucide-react";
import { type ReactNode, useState } from "react";
import { noAntennaWarnings } from "#shared/antenna/wording";
import { parseImpedance } from "#shared/rf/parse";
import { PowerField, TargetField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Segmented } from "../../components/choice";
import { Field } from "../../components/field";
import { Warnings } from "../../components/notice";
import { $advised } from "../../state/assessment";
import { NetworksPage } from "./networks-page";
import { PartsDialog } from "./parts-dialog";
import { $matchPage, changeMatch, useMatchJob } from "./state";
import { TunerPage } from "./tuner-page";
import "./match.css";

const PAGES = { networks: "Networks", tuner: "Tuner" };

export function MatchWorkspace(): ReactNode {
  const page = useStore($matchPage);
  const { typedLoad } = useMatchJob();
  const connected = useStore($advised)?.advice.connected;
  const [isSettingParts, setSettingParts] = useState(false);
  return (
    <>
      <div className="card fields match-bar">
        <Segmented label="Match with" value={page} options={PAGES} onChange={(next) => $matchPage.set(next)} />
        <TargetField />
        <Field
          label="Load"
          width={10}
          placeholder="As measured"
          value={typedLoad}
          format={({ re, im }) => `${re} ${im < 0 ? "−" : "+"} j${Math.abs(im)} Ω`}
          parse={parseImpedance}
          onChange={(load) => changeMatch({ typedLoad: load })}
          onClear={() => changeMatch({ typedLoad: undefined })}
        />
        {typedLoad && <Button onClick={() => changeMatch({ typedLoad: undefined })}>Use the measurement</Button>}
        <PowerField />
        <Button className="push" icon={Wrench} onClick={() => setSettingParts(true)}>
          Parts and cable
        </Button>
      </div>
      {!typedLoad && <Warnings warnings={noAntennaWarnings(connected)} />}
      {page === "networks" ? <NetworksPage /> : <TunerPage />}
      {isSettingParts && <PartsDialog onClose={() => setSettingParts(false)} />}
    </>
  );
}
