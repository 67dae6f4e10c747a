import { History } from "lucide-react";
import type { ReactNode } from "react";
import { reopenFile } from "../app/open-files";
import { Button } from "../components/button";
import { useTopic } from "../link/station";

export function RecentFiles(): ReactNode {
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
