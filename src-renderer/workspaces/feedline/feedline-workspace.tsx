import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { Segmented } from "../../components/choice";
import { EndsPage } from "./ends-page";
import { FaultsPage } from "./faults-page";
import { LibraryPage } from "./library-page";
import { MeasurePage } from "./measure-page";
import { $feedlinePage, PAGES } from "./state";
import "./feedline.css";

const VIEWS = { ends: EndsPage, measure: MeasurePage, faults: FaultsPage, library: LibraryPage };

export function FeedlineWorkspace(): ReactNode {
  const page = useStore($feedlinePage);
  const Page = VIEWS[page];
  return (
    <>
      <div className="row">
        <Segmented label="Task" hideLabel value={page} options={PAGES} onChange={(name) => $feedlinePage.set(name)} />
      </div>
      <Page />
    </>
  );
}
