import type { ReactNode } from "react";

export function CalibrateButton(): ReactNode {
  return null;
}
