export const sessionMethods = {};

export interface SessionTopics {}
