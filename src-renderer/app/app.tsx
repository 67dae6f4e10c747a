import { useStore } from "@nanostores/react";
import { Component, type ReactNode, useLayoutEffect, useSyncExternalStore } from "react";
import { messageOf } from "#shared/rf/problem";
import { Button } from "../components/button";
import { Empty } from "../components/card";
import { Notice } from "../components/notice";
import { useShortcut } from "../components/shortcuts";
import { ToastList } from "../components/toast-list";
import { DemoBar } from "../controls/demo";
import { Notices } from "../controls/notices";
import { CalibrationDialog } from "../dialogs/calibration/calibration-dialog";
import { CalibrationWizard } from "../dialogs/calibration/wizard";
import { AnalyzerDialog } from "../dialogs/connect/analyzer-dialog";
import { ExportDialog } from "../dialogs/export-dialog";
import { PhoneDialog } from "../dialogs/phone-dialog";
import { RangeDialog } from "../dialogs/range-dialog";
import { SettingsDialog } from "../dialogs/settings-dialog";
import { ShortcutsDialog } from "../dialogs/shortcuts-dialog";
import { usePreferences } from "../state/bench";
import { $dialog, $showsAllWorkspaces, $workspace } from "../state/navigation";
import { $part } from "../state/part";
import { $channelState } from "../state/station";
import { setTheme } from "../state/theme";
import { PartInTheWay } from "../workspaces/parts/parts-workspace";
import { PhonePart } from "../workspaces/parts/phone-part";
import { PhoneView } from "../workspaces/phone/phone-view";
import { FileOpening } from "./file-opening";
import { CompactTopBar, TopBar } from "./top-bar";
import { $isSweepAside, WORKSPACES } from "./workspaces";
import "./app.css";

const narrow = matchMedia("(max-width: 600px), (max-height: 430px), (pointer: coarse) and (max-height: 500px)");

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
  const part = useStore($part);
  const phoneView = part ? <PhonePart part={part} /> : <PhoneView />;
  useLayoutEffect(() => setTheme(theme), [theme]);
  return (
    <ErrorBoundary>
      <div className="app">{isNarrow && !wantsEverything ? phoneView : <Workspaces isNarrow={isNarrow} />}</div>
      <Dialogs />
      <FileOpening />
      <ToastList />
    </ErrorBoundary>
  );
}

function Workspaces({ isNarrow }: { readonly isNarrow: boolean }): ReactNode {
  const { title, View, needsAntenna } = WORKSPACES[useStore($workspace)];
  const part = useStore($part);
  const isSweepAside = useStore($isSweepAside);
  return (
    <>
      {isNarrow ? <CompactTopBar /> : <TopBar />}
      <main className="workspace">
        <h1 className="unseen">{title}</h1>
        <Notices isSweepAside={isSweepAside} />
        <ErrorBoundary key={title}>{part && needsAntenna ? <PartInTheWay part={part} /> : <View />}</ErrorBoundary>
      </main>
      <DemoBar />
    </>
  );
}

function onNarrowChange(listener: () => void): () => void {
  narrow.addEventListener("change", listener);
  return () => narrow.removeEventListener("change", listener);
}

const DIALOGS = {
  analyzer: <AnalyzerDialog />,
  calibrate: <CalibrationWizard />,
  calibration: <CalibrationDialog />,
  export: <ExportDialog />,
  phone: <PhoneDialog />,
  range: <RangeDialog />,
  settings: <SettingsDialog />,
  shortcuts: <ShortcutsDialog />,
};

function Dialogs(): ReactNode {
  const name = useStore($dialog);
  useShortcut("a", () => $dialog.set("analyzer"));
  useShortcut("c", () => $dialog.set("calibration"));
  useShortcut("e", () => $dialog.set("export"));
  useShortcut(",", () => $dialog.set("settings"));
  useShortcut("?", () => $dialog.set("shortcuts"));
  return name && DIALOGS[name];
}

/** A fault in one view must not leave the operator with a blank window. */
class ErrorBoundary extends Component<{ readonly children: ReactNode }, { readonly fault?: string }> {
  override state: { readonly fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <Notice tone="bad" action={<Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>}>
        This view failed through a fault in Feedpoint: {this.state.fault}. What you have kept is safe.
      </Notice>
    );
  }
}
