import { Activity, Cable, Calculator, FolderOpen, type LucideIcon, Magnet, SlidersHorizontal } from "lucide-react";
import { computed } from "nanostores";
import type { ComponentType } from "react";
import { $workspace, type WorkspaceName } from "../state/navigation";
import { FeedlineWorkspace } from "../workspaces/feedline/feedline-workspace";
import { $feedlinePage } from "../workspaces/feedline/state";
import { MatchWorkspace } from "../workspaces/match/match-workspace";
import { PartsWorkspace } from "../workspaces/parts/parts-workspace";
import { SessionsWorkspace } from "../workspaces/sessions/sessions-workspace";
import { ToolsWorkspace } from "../workspaces/tools/tools-workspace";
import { TuneWorkspace } from "../workspaces/tune/tune-workspace";

interface Workspace {
  readonly title: string;
  readonly icon: LucideIcon;
  readonly shortcut: "1" | "2" | "3" | "4" | "5" | "6";
  /** It takes the sweep on show for an antenna's. */
  readonly needsAntenna?: boolean;
  readonly View: ComponentType;
}

export const WORKSPACES: Record<WorkspaceName, Workspace> = {
  tune: { title: "Tune", icon: Activity, shortcut: "1", View: TuneWorkspace, needsAntenna: true },
  match: { title: "Match", icon: SlidersHorizontal, shortcut: "2", View: MatchWorkspace, needsAntenna: true },
  feedline: { title: "Feedline", icon: Cable, shortcut: "3", View: FeedlineWorkspace, needsAntenna: true },
  sessions: { title: "Sessions", icon: FolderOpen, shortcut: "4", View: SessionsWorkspace },
  tools: { title: "Tools", icon: Calculator, shortcut: "5", View: ToolsWorkspace },
  parts: { title: "Parts", icon: Magnet, shortcut: "6", View: PartsWorkspace },
};

/** Whether the page in front makes no use of the sweep on show. */
export const $isSweepAside = computed(
  [$workspace, $feedlinePage],
  (workspace, page) => workspace === "tools" || (workspace === "feedline" && page !== "ends"),
);
