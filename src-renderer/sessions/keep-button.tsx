import type { ReactNode } from "react";

export function KeepButton(): ReactNode {
  return null;
}
