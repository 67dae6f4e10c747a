import { useStore } from "@nanostores/react";
import { Download, FileUp, Keyboard, Menu, Settings, Smartphone } from "lucide-react";
import { type ReactNode, useState } from "react";
import logo from "../../resources/icon.svg";
import { Button } from "../components/button";
import { useShortcut } from "../components/shortcuts";
import { AnalyzerChip } from "../controls/analyzer-chip";
import { BandChips } from "../controls/band-chips";
import { CalibrationChip } from "../controls/calibration";
import { KeepButton } from "../controls/keep-button";
import { RunControls } from "../controls/run-controls";
import { $dialog, $showsAllWorkspaces, $workspace, type WorkspaceName } from "../state/navigation";
import { chooseAndOpen } from "../state/open-files";
import { $remote } from "../state/station";
import { FeedlineChip } from "../workspaces/feedline/feedline-chip";
import { WORKSPACES } from "./workspaces";
import "./top-bar.css";

export function TopBar(): ReactNode {
  const remote = useStore($remote);
  return (
    <header className="top-bar">
      <div className="row top-line">
        <img className="logo" src={logo} alt="Feedpoint" />
        <Tabs />
        <div className="row push">
          <StatusChips />
        </div>
        <div className="row tabs">
          <FileButtons />
          {!remote && (
            <Button look="quiet" icon={Smartphone} label="Show on phone" onClick={() => $dialog.set("phone")} />
          )}
          <Button look="quiet" icon={Keyboard} label="Keyboard shortcuts" onClick={() => $dialog.set("shortcuts")} />
          <SettingsButton />
        </div>
      </div>
      <SweepRow />
    </header>
  );
}

/** For a phone, where all that is seldom needed opens on request. */
export function CompactTopBar(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <header className="top-bar" data-compact>
      <div className="row">
        <Tabs />
        <Button
          icon={Menu}
          label="Analyzer, files and settings"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        />
      </div>
      <SweepRow withSingle={false} />
      {isOpen && (
        <div className="row top-rest">
          <StatusChips />
          <FileButtons />
          <SettingsButton />
          <Button icon={Smartphone} onClick={() => $showsAllWorkspaces.set(false)}>
            Phone view
          </Button>
        </div>
      )}
    </header>
  );
}

const SweepRow = ({ withSingle }: { readonly withSingle?: boolean }): ReactNode => (
  <div className="row">
    <BandChips />
    <div className="row push">
      <RunControls withSingle={withSingle} />
      <KeepButton />
    </div>
  </div>
);

const StatusChips = (): ReactNode => (
  <>
    <AnalyzerChip />
    <CalibrationChip />
    <FeedlineChip />
  </>
);

const FileButtons = (): ReactNode => (
  <>
    <Button look="quiet" icon={FileUp} label="Open a file" onClick={chooseAndOpen} />
    <Button look="quiet" icon={Download} label="Export this sweep" onClick={() => $dialog.set("export")} />
  </>
);

const SettingsButton = (): ReactNode => (
  <Button look="quiet" icon={Settings} label="Settings" onClick={() => $dialog.set("settings")} />
);

const Tabs = (): ReactNode => (
  <nav className="row tabs" aria-label="Workspaces">
    {Object.keys(WORKSPACES).map((name) => (
      <Tab key={name} name={name as WorkspaceName} />
    ))}
  </nav>
);

function Tab({ name }: { readonly name: WorkspaceName }): ReactNode {
  const { title, icon, shortcut } = WORKSPACES[name];
  const isOpen = useStore($workspace) === name;
  const open = (): void => $workspace.set(name);
  useShortcut(shortcut, open);
  return (
    <Button look="quiet" icon={icon} aria-current={isOpen ? "page" : undefined} onClick={open}>
      {title}
    </Button>
  );
}
