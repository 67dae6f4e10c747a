import type { ReactNode } from "react";

export function AdvicePanel(): ReactNode {
  return null;
}
