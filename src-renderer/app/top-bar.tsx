import { useStore } from "@nanostores/react";
import { Download, FileUp, Keyboard, Settings, Smartphone } from "lucide-react";
import type { ReactNode } from "react";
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

export function TopBar({ isNarrow }: { readonly isNarrow: boolean }): ReactNode {
  const remote = useStore($remote);
  return (
    <header className="top-bar">
      <div className="row top-line">
        <img className="logo" src={logo} alt="Feedpoint" />
        <nav className="row tabs" aria-label="Workspaces">
          {Object.keys(WORKSPACES).map((name) => (
            <Tab key={name} name={name as WorkspaceName} />
          ))}
        </nav>
        <div className="row push">
          <AnalyzerChip />
          <CalibrationChip />
          <FeedlineChip />
        </div>
        <div className="row tabs">
          <Button look="quiet" icon={FileUp} label="Open a file" onClick={chooseAndOpen} />
          <Button look="quiet" icon={Download} label="Export this sweep" onClick={() => $dialog.set("export")} />
          {isNarrow && <Button look="quiet" icon={Smartphone} label="Phone view" onClick={showPhoneView} />}
          {!remote && !isNarrow && (
            <Button look="quiet" icon={Smartphone} label="Show on phone" onClick={() => $dialog.set("phone")} />
          )}
          <Button look="quiet" icon={Keyboard} label="Keyboard shortcuts" onClick={() => $dialog.set("shortcuts")} />
          <Button look="quiet" icon={Settings} label="Settings" onClick={() => $dialog.set("settings")} />
        </div>
      </div>
      <div className="row">
        <BandChips />
        <div className="row push">
          <RunControls />
          <KeepButton />
        </div>
      </div>
    </header>
  );
}

const showPhoneView = (): void => $showsAllWorkspaces.set(false);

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
