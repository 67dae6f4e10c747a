import type { ChosenNetwork } from "./job";
import type { RankedSolution } from "./ranking";
import { type Solution, solutionOf } from "./solution";
import type { MatchTask } from "./task";

/** The user's own parts, or else the solution that they chose while it exists, or else the best. */
export function chosenSolution(
  choice: ChosenNetwork | undefined,
  solutions: readonly RankedSolution[],
  task: MatchTask,
): Solution | undefined {
  const named = solutions.find(({ id }) => id === choice?.id);
  if (!choice?.elements) return named ?? solutions.at(0);
  // Fixed parts outlive their design, when the load moves to where that has no solution.
  const design = named ?? { kind: "l", id: choice.id, title: "Your network", merit: "" };
  return solutionOf({ ...design, elements: choice.elements }, task);
}
