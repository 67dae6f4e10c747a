import type { SessionTopics, sessionMethods } from "#shared/api/session";
import type { Desk, Parts } from "../desk";

export async function sessionDesk(_parts: Parts): Promise<Desk<typeof sessionMethods, SessionTopics>> {
  return { handlers: {}, topics: {} };
}
