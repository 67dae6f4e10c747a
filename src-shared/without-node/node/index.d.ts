// The types of papaparse ask for those of Node. `typeRoots` answers with this file, which declares nothing, so that
// `process` or `Buffer` in shared code stays a type error.
export {};
