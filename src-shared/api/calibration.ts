export const calibrationMethods = {};

export interface CalibrationTopics {}
