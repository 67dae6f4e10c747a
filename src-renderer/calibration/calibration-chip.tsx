import type { ReactNode } from "react";

export function CalibrationChip(): ReactNode {
  return null;
}
