import { z } from "zod";
import { partSchema } from "../parts/schema";
import { type AnalyzerCheck, type AnalyzerInfo, BAUD_RATES, type LineSettings, type PortInfo } from "../rf/analyzer";
import type { Warning } from "../rf/problem";
import type { ScreenPicture } from "../session/session";
import { DEMO_ANTENNAS, DEMO_CABLES, DEMO_ENDS, type Scene } from "./demo";
import { takes, takesNothing } from "./method";

const keyOf = <Key extends string>(table: Record<Key, unknown>): z.ZodType<Key> => z.enum(Object.keys(table) as Key[]);

export const sceneSchema = z.object({
  cable: keyOf(DEMO_CABLES),
  end: keyOf(DEMO_ENDS),
  antenna: keyOf(DEMO_ANTENNAS),
  antennaLengthM: z.number().positive().max(1000),
  secondLengthM: z.number().positive().max(1000).optional(),
  part: partSchema
    .pick({ kind: true, fixture: true, lengthM: true })
    .required({ fixture: true })
    .extend({ isPair: z.boolean().optional(), squeezes: z.int().min(-100).max(100).optional() })
    .optional(),
}) satisfies z.ZodType<Scene>;

export const portChoiceSchema = z.object({
  path: z.string().min(1).max(500),
  /** As `--model`; for the demo, the analyzer to simulate. */
  model: z.string().max(50).optional(),
});

export type PortChoice = z.infer<typeof portChoiceSchema>;

export const lineSchema = z.object({
  baudRate: z.union([z.literal(0), z.int().min(BAUD_RATES.lowest).max(BAUD_RATES.highest)]).optional(),
  dtr: z.boolean().optional(),
}) satisfies z.ZodType<LineSettings>;

/** What `line` leaves out is as it was when an analyzer last answered on that port. */
const portRequestSchema = portChoiceSchema.extend({ line: lineSchema.optional() });

export type PortRequest = z.infer<typeof portRequestSchema>;

export interface CheckedAnalyzer {
  readonly checks: readonly AnalyzerCheck[];
  /** The text of the file for a bug report. */
  readonly report: string;
}

export interface LastAnalyzer extends PortChoice {
  readonly analyzerModel?: string;
}

export interface ConnectionState {
  /** A lost analyzer is waited for. */
  readonly state: "none" | "connecting" | "connected" | "lost";
  readonly port?: PortChoice;
  readonly analyzer?: AnalyzerInfo;
  /** Why it is lost, or that its answer is overdue. */
  readonly problem?: Warning;
}

export interface Sweeping {
  readonly mode: "run" | "single" | "hold";
  /** Why the last sweep failed. */
  readonly problem?: Warning;
}

interface Demo {
  readonly scene: Scene;
  readonly plugged: boolean;
}

export const analyzerMethods = {
  "analyzer.ports": takesNothing.gives<readonly PortInfo[]>(),
  /** The analyzer of last time, where it is now; none if its USB identity is not among the ports. */
  "analyzer.last": takesNothing.gives<LastAnalyzer | undefined>(),
  /** What is remembered for a serial port; none for any other. */
  "analyzer.line": takes(portChoiceSchema).gives<LineSettings | undefined>({ localOnly: true }),
  "analyzer.connect": takes(portRequestSchema).gives(),
  /** Takes the place of any connection, and connects afterwards if an analyzer has answered. */
  "analyzer.check": takes(portRequestSchema).gives<CheckedAnalyzer>({ localOnly: true }),
  "analyzer.screen": takesNothing.gives<ScreenPicture>(),
  "analyzer.disconnect": takesNothing.gives(),
  "analyzer.trace": takesNothing.gives<string>({ localOnly: true }),
  "sweep.mode": takes(z.enum(["run", "single", "hold"])).gives(),
  "demo.scene": takes(sceneSchema.partial()).gives(),
  "demo.plug": takes(z.boolean()).gives(),
};

export interface AnalyzerTopics {
  readonly link: ConnectionState;
  readonly sweeping: Sweeping;
  readonly demo: Demo;
}
