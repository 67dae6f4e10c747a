import type { TrimTopics, trimMethods } from "#shared/api/trim";
import type { Desk, Parts } from "../desk";

export async function trimDesk(_parts: Parts): Promise<Desk<typeof trimMethods, TrimTopics>> {
  return { handlers: {}, topics: {} };
}
