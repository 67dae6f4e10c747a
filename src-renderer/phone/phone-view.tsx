import type { ReactNode } from "react";

export function PhoneView(): ReactNode {
  return null;
}
