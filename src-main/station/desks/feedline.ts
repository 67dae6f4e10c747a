import type { FeedlineTopics, feedlineMethods } from "#shared/api/feedline";
import type { Desk, Parts } from "../desk";

export async function feedlineDesk(_parts: Parts): Promise<Desk<typeof feedlineMethods, FeedlineTopics>> {
  return { handlers: {}, topics: {} };
}
