import type { ReactNode } from "react";
import { Hookup, Standard } from "../../components/hookup";
import type { CableEnd } from "./state";

const FAR_ENDS = { open: "open", short: "shorted", load: "in a 50 Ω load" };

export function CableDrawing({ end }: { readonly end: CableEnd }): ReactNode {
  return (
    <Hookup
      description={`The cable on the analyzer, its far end ${FAR_ENDS[end]}`}
      viewBox="0 12 470 136"
      portsY={[80]}
    >
      <path className="cable" d="M166 80h44c39 0 39-36 18-36s-21 36 18 36h21c39 0 39-36 18-36s-21 36 18 36h30" />
      <rect className="plug" x="154" y="67" width="22" height="26" rx="3" />
      <rect className="plug" x="330" y="69" width="22" height="22" rx="3" />
      <Standard kind={end} x={382} y={80} />
    </Hookup>
  );
}
