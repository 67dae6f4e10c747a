import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import type { Warning } from "#shared/rf/problem";
import { Notice } from "../components/notice";
import { $view } from "../state/bench";
import { byValue } from "../state/by-value";
import { request, useTopic } from "../state/station";
import { CODES_MENDED_BY_CALIBRATING, CalibrateButton } from "./calibrate-button";
import { LinkNotice } from "./link-notice";
import { SavingNotice } from "./saving-notice";

const $warnings = byValue(computed($view, (view) => view?.warnings ?? []));

const isMendedByCalibrating = ({ code }: Warning): boolean => CODES_MENDED_BY_CALIBRATING.includes(code);

/**
 * Everything that stands between the operator and trusting the screen. Where the sweep on show is not in sight, its
 * warnings would be taken for the page's own; only a lack of calibration holds for whatever is measured.
 */
export function Notices({ isSweepAside = false }: { readonly isSweepAside?: boolean }): ReactNode {
  const notices = useTopic("notices");
  const warnings = useStore($warnings).filter((warning) => !isSweepAside || isMendedByCalibrating(warning));
  return (
    <div className="notices">
      <LinkNotice />
      <SavingNotice />
      {notices.map(({ code, message }) => (
        <Notice key={code} tone="bad" onDismiss={() => request("notice.dismiss", code)}>
          {message}
        </Notice>
      ))}
      {warnings.map((warning, i) => (
        <Notice key={i} tone="warn" action={isMendedByCalibrating(warning) && <CalibrateButton />}>
          {warning.message}
        </Notice>
      ))}
    </div>
  );
}
