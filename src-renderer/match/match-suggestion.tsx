import type { ReactNode } from "react";

export function MatchSuggestion(): ReactNode {
  return null;
}
