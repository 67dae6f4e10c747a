import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { useShortcut } from "../components/shortcuts";
import { CalibrationDialog } from "../dialogs/calibration/calibration-dialog";
import { CalibrationWizard } from "../dialogs/calibration/wizard";
import { AnalyzerDialog } from "../dialogs/connect/analyzer-dialog";
import { ExportDialog } from "../dialogs/export-dialog";
import { PhoneDialog } from "../dialogs/phone-dialog";
import { RangeDialog } from "../dialogs/range-dialog";
import { SettingsDialog } from "../dialogs/settings-dialog";
import { ShortcutsDialog } from "../dialogs/shortcuts-dialog";
import { $dialog } from "../state/navigation";

const DIALOGS = {
  analyzer: <AnalyzerDialog />,
  calibrate: <CalibrationWizard />,
  calibration: <CalibrationDialog />,
  export: <ExportDialog />,
  phone: <PhoneDialog />,
  range: <RangeDialog />,
  settings: <SettingsDialog />,
  shortcuts: <ShortcutsDialog />,
};

export function Dialogs(): ReactNode {
  const name = useStore($dialog);
  useShortcut("a", () => $dialog.set("analyzer"));
  useShortcut("c", () => $dialog.set("calibration"));
  useShortcut("e", () => $dialog.set("export"));
  useShortcut(",", () => $dialog.set("settings"));
  useShortcut("?", () => $dialog.set("shortcuts"));
  return name && DIALOGS[name];
}
