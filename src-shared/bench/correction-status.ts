import type { Calibration } from "../calibration/calibration";
import { wrongAnalyzerWarnings } from "../calibration/compatibility";
import { solveCalibration } from "../calibration/solution";
import type { Correction } from "../correction/correct";
import type { AnalyzerInfo } from "../rf/analyzer";
import { formatSi, signed } from "../rf/format";
import type { CorrectedBy } from "../rf/sweep";
import type { View } from "./view";

/** Which correction is in force and where the reference plane is: in a word or two each, and in full. */
export interface CorrectionStatus {
  readonly corrector: string;
  readonly plane: string;
  readonly sentences: string;
  readonly tone?: "good" | "warn" | "bad";
}

type Words = readonly [short: string, sentence: string];

const LONGEST_NAME = 16;

/** The codes of the warnings about a calibration. */
const DOUBTS = /-(calibration|standards?|load|through)$|^device-range$/;

const WITHOUT_CALIBRATION: Record<CorrectedBy, Words> = {
  none: ["Uncalibrated", "Nothing corrects these readings, so they are no SWR yet."],
  device: ["Analyzer's own", "The analyzer corrects the readings with its own calibration."],
  host: ["Calibrated file", "Feedpoint calibrated this sweep before it was saved."],
  unknown: ["As in the file", "The file does not say whether its readings were calibrated."],
};

/** Of the sweep on show. Without one, of the next that the analyzer will take. */
export function correctionStatusOf(
  view: View | undefined,
  correction: Correction,
  analyzer?: AnalyzerInfo,
): CorrectionStatus {
  const calibration = !view || view.calibrationName !== undefined ? correction.calibration : undefined;
  const correctedBy =
    view?.sweep.origin.correctedBy ?? (analyzer && (analyzer.correction === "off" ? "none" : "device"));
  const [corrector, how] = correctorOf(calibration, correctedBy);
  const [plane, where] = planeOf({ ...correction, calibration, feedline: view?.shack && correction.feedline });

  const isLive = analyzer !== undefined && (view?.kind ?? "live") === "live";
  const isMisfit = isLive && wrongAnalyzerWarnings(calibration, analyzer).length > 0;
  const isDoubtful = isMisfit || (view?.warnings ?? []).some(({ code }) => DOUBTS.test(code));
  const tone = toneOf(calibration, correctedBy, isDoubtful);
  const doubt = isDoubtful ? " Mind the warning about the calibration, above the charts." : "";
  return { corrector, plane, sentences: `${how} The reference plane is ${where}.${doubt}`, tone };
}

function toneOf(
  calibration: Calibration | undefined,
  correctedBy: CorrectedBy | undefined,
  isDoubtful: boolean,
): CorrectionStatus["tone"] {
  if (!calibration && correctedBy === "none") return "bad";
  if (isDoubtful) return "warn";
  return calibration || correctedBy === "device" ? "good" : undefined;
}

function correctorOf(calibration: Calibration | undefined, correctedBy: CorrectedBy | undefined): Words {
  if (!calibration) return correctedBy ? WITHOUT_CALIBRATION[correctedBy] : ["No calibration", "None is in force."];
  const { name } = calibration;
  const letters = Array.from(name);
  const short = letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
  const sentence = `Feedpoint corrects the readings with "${name}"`;
  if (calibration.correctedBy === "device") return [`${short} + own`, `${sentence}, on top of the analyzer's own.`];
  return [short, calibration.correctedBy === "none" ? `${sentence}, and the analyzer does not.` : `${sentence}.`];
}

function planeOf({ calibration, extensionS, feedline }: Correction): Words {
  if (feedline?.mode === "subtract") return ["antenna", `at the antenna, behind ${feedline.feedline.name}`];
  if (feedline?.mode === "add") return ["added cable", `in front of ${feedline.feedline.name}, which is added`];
  const [place, where] =
    calibration && solveCalibration(calibration).isBehindCable
      ? ["cable end", "the end of the cable where the standards were"]
      : ["port", "the analyzer's port"];
  if (!extensionS) return [place, `at ${where}`];
  const shift = signed(extensionS, (seconds) => formatSi(seconds, "s"));
  return [`${place} ${shift}`, `at ${where}, extended by ${shift}`];
}
