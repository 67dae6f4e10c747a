import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { Button } from "../../components/button";
import { Card, Empty } from "../../components/card";
import { BothEndsView } from "./both-ends-view";
import { FeedlineInUse } from "./feedline-in-use";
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
        <p>A lossy feedline flatters the antenna. Tell Feedpoint your cable, and it shows what is behind it.</p>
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
