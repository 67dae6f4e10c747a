import { Sun } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../../components/button";
import { usePreferences } from "../../state/bench";
import { setTheme } from "../../state/theme";

/** High contrast for this screen alone: the computer in the shack keeps its theme. */
export function SunlightButton(): ReactNode {
  const { theme } = usePreferences();
  const [isOn, setOn] = useState(true);
  useEffect(() => {
    if (isOn) setTheme("contrast");
    return () => setTheme(theme);
  }, [isOn, theme]);
  return <Button className="push" icon={Sun} label="Sunlight" aria-pressed={isOn} onClick={() => setOn(!isOn)} />;
}
