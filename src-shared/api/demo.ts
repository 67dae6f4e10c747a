import type { PartKindName } from "../parts/kinds";
import type { FixtureName } from "../parts/part";

export const DEMO_ANALYZERS = { h4: "NanoVNA-H4", v2: "NanoVNA V2 (raw)", "aa-600": "RigExpert AA-600" } as const;

export const DEMO_ANTENNAS = {
  dipole: "40 m dipole, too long",
  "end-fed": "Multiband end-fed",
  vertical: "2 m vertical",
  fan: "Fan dipole, 40 and 20 m",
} as const;

export const DEMO_CABLES = {
  none: "No cable",
  good: "Good RG-213",
  wet: "Wet RG-213",
  soaked: "Waterlogged RG-58",
  dented: "Dented RG-58",
  "75-ohm": "75 Ω RG-59",
  window: "Window line",
  "clip-leads": "RG-58 on clip leads",
} as const;

export const DEMO_ENDS = {
  antenna: "Antenna",
  open: "Open",
  short: "Short",
  load: "50 Ω load",
  through: "Through to port 2",
} as const;

/** One of the demo's parts, in a fixture. */
export interface DemoPart {
  readonly kind: PartKindName;
  readonly fixture: FixtureName;
  /** Two transformers, back to back. */
  readonly isPair?: boolean;
  /** The stub's. */
  readonly lengthM?: number;
  /** How often the trap's turns have been squeezed; spreading them counts down. */
  readonly squeezes?: number;
}

/** What is connected to the simulated analyzer. */
export interface Scene {
  readonly cable: keyof typeof DEMO_CABLES;
  /** What is at the cable's far end, or on the port itself where there is no cable. */
  readonly end: keyof typeof DEMO_ENDS;
  readonly antenna: keyof typeof DEMO_ANTENNAS;
  /** All the wire that can be trimmed. */
  readonly antennaLengthM: number;
  /** The fan dipole's shorter wire. */
  readonly secondLengthM?: number;
  /** Takes the place of the antenna and its cable. */
  readonly part?: DemoPart;
}

/** Each antenna as it was put up. */
export const DEMO_LENGTHS_M: Record<Scene["antenna"], number> = {
  dipole: 21.3,
  "end-fed": 20.5,
  vertical: 0.505,
  fan: 21,
};
export const DEMO_SECOND_LENGTH_M = 10.6;

export const DEFAULT_SCENE: Scene = {
  cable: "none",
  end: "antenna",
  antenna: "dipole",
  antennaLengthM: DEMO_LENGTHS_M.dipole,
};
