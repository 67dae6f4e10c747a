/** The channels between the main process and the preload. */
export const IPC = {
  join: "feedpoint:join",
  message: "feedpoint:message",
  chooseFiles: "feedpoint:choose-files",
  saveFile: "feedpoint:save-file",
  savePdf: "feedpoint:save-pdf",
  command: "feedpoint:command",
  wantFiles: "feedpoint:want-files",
  file: "feedpoint:file",
  backUpState: "feedpoint:back-up-state",
  restoredState: "feedpoint:restored-state",
  unsaved: "feedpoint:unsaved",
} as const;
