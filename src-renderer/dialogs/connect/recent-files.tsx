import { History } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/button";
import { reopenFile } from "../../state/open-files";
import { useTopic } from "../../state/station";

export function RecentFileList(): ReactNode {
  const names = useTopic("recentFiles");
  if (names.length === 0) return null;
  return (
    <div className="row" role="group" aria-label="Recent files">
      {names.map((name) => (
        <Button key={name} look="chip" icon={History} title="As it was when opened" onClick={() => reopenFile(name)}>
          {name}
        </Button>
      ))}
    </div>
  );
}
