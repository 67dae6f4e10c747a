import type { ReactNode } from "react";

export function ToolsWorkspace(): ReactNode {
  return null;
}
