import { FileUp, FlaskConical, History } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { takeLostFocus } from "../../components/focus";
import { startDemo } from "../../state/demo";
import { chooseAndOpen, reopenFile } from "../../state/open-files";
import { useTopic } from "../../state/station";
import { PortChooser } from "./port-chooser";

/** What shows until there is a sweep. */
export function FirstScreen(): ReactNode {
  return (
    <div className="first-screen stack">
      {/* Tab starts here, and not before the thirty controls of the top bar. */}
      <p className="first-title" tabIndex={-1} ref={takeLostFocus}>
        Feedpoint
      </p>
      <p className="muted">Sweep an antenna, and be told what to cut and how to match it.</p>
      <Card title="Your analyzer">
        <PortChooser />
      </Card>
      <Card title="No analyzer at hand?">
        <div className="row">
          <Button icon={FlaskConical} onClick={() => startDemo()}>
            Try the demo
          </Button>
          <Button icon={FileUp} onClick={chooseAndOpen}>
            Open a file
          </Button>
          <span className="muted small">or drop one here</span>
        </div>
        <RecentFileList />
      </Card>
    </div>
  );
}

export function RecentFileList(): ReactNode {
  const names = useTopic("recentFiles");
  if (names.length === 0) return null;
  return (
    <div className="row" role="group" aria-label="Recent files">
      {names.map((name) => (
        <Button
          key={name}
          look="chip"
          icon={History}
          title="Opens the file as it was when you last opened it"
          onClick={() => reopenFile(name)}
        >
          {name}
        </Button>
      ))}
    </div>
  );
}
