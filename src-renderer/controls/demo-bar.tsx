import { FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import { Switch } from "../components/choice";
import { useIsDemo } from "../state/demo";
import { request, useTopic } from "../state/station";
import { DemoScene } from "./demo-scene";
import "./demo-bar.css";

/** Says that nothing is real, and stands in for the operator's hands. */
export function DemoBar(): ReactNode {
  const { plugged } = useTopic("demo");
  if (!useIsDemo()) return null;
  return (
    <footer className="demo-bar row">
      <FlaskConical aria-hidden />
      <b>Simulated data</b>
      <DemoScene parts={["antenna", "cable", "end"]} />
      <Switch label="USB plugged in" checked={plugged} onChange={(on) => request("demo.plug", on)} />
    </footer>
  );
}
