export const feedlineMethods = {};

export interface FeedlineTopics {}
