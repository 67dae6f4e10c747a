import type { ReactNode } from "react";

export function FeedlineChip(): ReactNode {
  return null;
}
