import { useStore } from "@nanostores/react";
import { type ReactNode, useLayoutEffect, useSyncExternalStore } from "react";
import { Empty } from "../components/card";
import { ToastList } from "../components/toast-list";
import { DemoBar } from "../controls/demo-bar";
import { Notices } from "../controls/notices";
import { usePreferences } from "../state/bench";
import { $showsAllWorkspaces, $workspace } from "../state/navigation";
import { $channelState } from "../state/station";
import { setTheme } from "../state/theme";
import { PhoneView } from "../workspaces/phone/phone-view";
import { Dialogs } from "./dialogs";
import { ErrorBoundary } from "./error-boundary";
import { FileOpening } from "./file-opening";
import { TopBar } from "./top-bar";
import { $isSweepAside, WORKSPACES } from "./workspaces";
import "./app.css";

const narrow = matchMedia("(max-width: 600px), (pointer: coarse) and (max-height: 500px)");

export function App(): ReactNode {
  const state = useStore($channelState);
  if (state === "starting") return null;
  if (state !== "unreachable") return <Station />;
  return (
    <main className="app">
      <Empty>
        <h1>Feedpoint does not answer</h1>
        <p>Check that it is running, and open the address that it shows now: the address changes with every start.</p>
      </Empty>
    </main>
  );
}

function Station(): ReactNode {
  const { theme } = usePreferences();
  const isNarrow = useSyncExternalStore(onNarrowChange, () => narrow.matches);
  const wantsEverything = useStore($showsAllWorkspaces);
  useLayoutEffect(() => setTheme(theme), [theme]);
  return (
    <ErrorBoundary>
      <div className="app">{isNarrow && !wantsEverything ? <PhoneView /> : <Workspaces isNarrow={isNarrow} />}</div>
      <Dialogs />
      <FileOpening />
      <ToastList />
    </ErrorBoundary>
  );
}

function Workspaces({ isNarrow }: { readonly isNarrow: boolean }): ReactNode {
  const { title, View } = WORKSPACES[useStore($workspace)];
  const isSweepAside = useStore($isSweepAside);
  return (
    <>
      <TopBar isNarrow={isNarrow} />
      <main className="workspace">
        <h1 className="unseen">{title}</h1>
        <Notices isSweepAside={isSweepAside} />
        <ErrorBoundary key={title}>
          <View />
        </ErrorBoundary>
      </main>
      <DemoBar />
    </>
  );
}

function onNarrowChange(listener: () => void): () => void {
  narrow.addEventListener("change", listener);
  return () => narrow.removeEventListener("change", listener);
}
