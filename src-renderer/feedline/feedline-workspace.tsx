import type { ReactNode } from "react";

export function FeedlineWorkspace(): ReactNode {
  return null;
}
