import { atom } from "nanostores";
import type { OpenSession } from "#shared/api/session";
import { COLORS } from "#shared/plot/plot";
import { Problem } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import type { ListedSweep } from "#shared/session/listing";
import { request, topic } from "../../state/station";

/** Each colour twice: solid, then dashed. */
const MOST_COMPARED = 2 * COLORS.length;

export interface Compared {
  readonly session: Pick<OpenSession, "id" | "name">;
  readonly kept: Pick<ListedSweep, "id" | "name">;
  /** Absent while it is being fetched. */
  readonly sweep?: Sweep;
}

/** In the order in which they were ticked. They stay when another session is opened. */
export const $compared = atom<readonly Compared[]>([]);

export const isOf =
  (session: Compared["session"], kept: Compared["kept"]) =>
  (compared: Compared): boolean =>
    compared.session.id === session.id && compared.kept.id === kept.id;

export async function toggleCompared(session: Compared["session"], kept: Compared["kept"]): Promise<void> {
  const isThis = isOf(session, kept);
  const untick = (): void => $compared.set($compared.get().filter((other) => !isThis(other)));
  if ($compared.get().some(isThis)) return untick();
  if ($compared.get().length >= MOST_COMPARED) {
    throw new Problem("too-many", `Up to ${MOST_COMPARED} sweeps can be told apart in a chart. Untick one first.`);
  }
  $compared.set([...$compared.get(), { session, kept }]);
  try {
    const sweep = await request("kept.read", { id: kept.id });
    $compared.set($compared.get().map((other) => (isThis(other) ? { ...other, sweep } : other)));
  } catch (error) {
    untick();
    throw error;
  }
}

/** Names follow as they are typed. */
function followNames(): void {
  const [session, sweeps] = [topic("session").get(), topic("keptSweeps").get()];
  if (!session || $compared.get().length === 0) return;
  const renamed = (old: Compared): Compared =>
    old.session.id === session.id
      ? { ...old, session, kept: sweeps.find(({ id }) => id === old.kept.id) ?? old.kept }
      : old;
  $compared.set($compared.get().map(renamed));
}

topic("session").listen(followNames);
topic("keptSweeps").listen(followNames);
