/** Fifty characters of four bytes leave room for an extension within the 255 bytes that file systems allow. */
const LONGEST_NAME = 50;

const FORBIDDEN = /[\p{Cc}\p{Cf}\p{Cs}<>:"/\\|?*\s]+/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)(?= *(\.|$))/i;

/** Any text as the stem of a file name that is valid on every system and stays in its folder. Add the extension after. */
function safeFileName(name: string): string {
  const visible = name.replace(FORBIDDEN, " ").replace(/^[-. ]+/, "");
  const short = Array.from(visible).slice(0, LONGEST_NAME).join("");
  return short.replace(/[. ]+$/, "").replace(WINDOWS_DEVICE, "$1_") || "untitled";
}

/** As `safeFileName`, for a name that has its extension already. */
export function safeWithExtension(fileName: string): string {
  const extension = /\.\w{1,20}$/.exec(fileName)?.[0] ?? "";
  return safeFileName(fileName.slice(0, fileName.length - extension.length)) + extension;
}
