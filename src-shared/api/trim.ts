export const trimMethods = {};

export interface TrimTopics {}
