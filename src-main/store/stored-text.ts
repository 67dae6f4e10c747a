import { isUtf8 } from "node:buffer";
import { utf16OrderOf } from "#shared/formats/text/encoding";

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

const isPlainUtf8 = (bytes: Uint8Array): boolean => !utf16OrderOf(bytes) && isUtf8(bytes);

function otherTextOf(bytes: Uint8Array): string {
  // Streaming, because the start of a file may end within a letter, and Node 20 otherwise reads 1252 as Latin-1.
  const decodeAs = (encoding: string): string => new TextDecoder(encoding).decode(bytes, { stream: true });
  const utf16 = utf16OrderOf(bytes);
  if (utf16) return decodeAs(utf16);
  const text = decodeAs("utf-8");
  // One well-formed letter beyond ASCII shows that the rest is damage, and not a code page.
  return text.includes("\uFFFD") && !/[\x80-\uFFFC]/.test(text) ? decodeAs("windows-1252") : text;
}
