import { type AnalyzerTopics, analyzerMethods } from "./analyzer";
import { type BenchTopics, benchMethods } from "./bench";
import { type CalibrationTopics, calibrationMethods } from "./calibration";
import { type FeedlineTopics, feedlineMethods } from "./feedline";
import { type FileTopics, fileMethods } from "./files";
import type { ParamsOf, ReplyOf } from "./method";
import { partMethods } from "./part";
import { phoneMethods } from "./phone";
import { type SessionTopics, sessionMethods } from "./session";
import { type TrimTopics, trimMethods } from "./trim";

// The one contract between the station and its windows. It is internal: both ends always ship together.

/** What a window may ask. */
export const METHODS = {
  ...analyzerMethods,
  ...benchMethods,
  ...calibrationMethods,
  ...feedlineMethods,
  ...fileMethods,
  ...partMethods,
  ...phoneMethods,
  ...sessionMethods,
  ...trimMethods,
};

/** What a window is told. A topic is a latest value, so a slow window skips values and builds up no queue. */
export interface Topics
  extends AnalyzerTopics, BenchTopics, CalibrationTopics, FeedlineTopics, FileTopics, SessionTopics, TrimTopics {}

export type MethodName = keyof typeof METHODS;
export type Params<Name extends MethodName> = ParamsOf<(typeof METHODS)[Name]>;
export type Reply<Name extends MethodName> = ReplyOf<(typeof METHODS)[Name]>;
