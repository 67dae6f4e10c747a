import type { ReactNode } from "react";

export function SessionsWorkspace(): ReactNode {
  return null;
}
