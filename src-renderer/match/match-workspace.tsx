import type { ReactNode } from "react";

export function MatchWorkspace(): ReactNode {
  return null;
}
