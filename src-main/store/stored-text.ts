import { isUtf8 } from "node:buffer";

/** Feedpoint writes UTF-8, but an editor may have saved the file again as UTF-16 or in Windows' code page. */
export function textOf(bytes: Uint8Array): string {
  return isPlainUtf8(bytes) ? new TextDecoder().decode(bytes) : otherTextOf(bytes);
}

/** The same text in pieces that end with a line, so that a large file need not be decoded in one go. */
export function* piecesOf(bytes: Uint8Array, nextStartsWith: string): Generator<string> {
  const utf8 = isPlainUtf8(bytes)
    ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    : Buffer.from(otherTextOf(bytes));
  for (let from = 0; from < utf8.length;) {
    const to = utf8.indexOf(`\n${nextStartsWith}`, from) + 1 || utf8.length;
    yield utf8.toString("utf8", from, to);
    from = to;
  }
}

const isPlainUtf8 = (bytes: Uint8Array): boolean => !utf16Of(bytes) && isUtf8(bytes);

/** JSON starts in ASCII, of which every other byte is zero in UTF-16, with or without a byte order mark. */
function utf16Of(bytes: Uint8Array): string | undefined {
  // The first two bytes may be the mark.
  const [a, b, c, d] = bytes.subarray(2, 6);
  if (a && b === 0 && c && d === 0) return "utf-16le";
  if (a === 0 && b && c === 0 && d) return "utf-16be";
  return undefined;
}

function otherTextOf(bytes: Uint8Array): string {
  // Streaming, because the start of a file may end within a letter, and Node 20 otherwise reads 1252 as Latin-1.
  const decodeAs = (encoding: string): string => new TextDecoder(encoding).decode(bytes, { stream: true });
  const utf16 = utf16Of(bytes);
  if (utf16) return decodeAs(utf16);
  const text = decodeAs("utf-8");
  // One well-formed letter beyond ASCII shows that the rest is damage, and not a code page.
  return text.includes("\uFFFD") && !/[\x80-\uFFFC]/.test(text) ? decodeAs("windows-1252") : text;
}
