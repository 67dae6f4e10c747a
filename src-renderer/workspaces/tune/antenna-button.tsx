import { Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ANTENNAS } from "#shared/antenna/antennas";
import { formatLength } from "#shared/rf/format";
import { Button } from "../../components/button";
import { useJob, useUnits } from "../../state/bench";
import { AntennaDialog } from "./antenna-dialog";
import "./antenna-button.css";

/** Says what the advice takes the antenna to be, and opens the dialog that changes it. */
export function AntennaButton(): ReactNode {
  const { antenna, lengthM } = useJob().trim;
  const units = useUnits();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button className="antenna-button" icon={Pencil} title="Type, length and aim" onClick={() => setOpen(true)}>
        {ANTENNAS[antenna].name}, {lengthM === undefined ? "length?" : formatLength(lengthM, units)}
      </Button>
      {isOpen && <AntennaDialog onClose={() => setOpen(false)} />}
    </>
  );
}
