import { Duplex } from "node:stream";

const ESCAPES = { r: "\r", n: "\n", "\\": "\\" };

function unescaped(text) {
  let bytes = "";
  for (const [piece, hex, count, letter] of text.matchAll(/\\x(..)|\\\{(\d+)\}|\\(.)|[^\\]+/g)) {
    if (hex) bytes += String.fromCharCode(Number.parseInt(hex, 16));
    else if (count) bytes += bytes.slice(-2).repeat(count - 1);
    else bytes += letter ? ESCAPES[letter] : piece;
  }
  return bytes;
}

/** Each thing that was sent, with what came back before the next, and how much later. */
export function exchangesIn(trace) {
  const exchanges = [];
  for (const [, atMs, direction, text] of trace.matchAll(/^ *([\d.]+) ([<>]) (.*)$/gm)) {
    const last = exchanges.at(-1);
    if (direction === ">") exchanges.push({ atMs: Number(atMs), sent: unescaped(text), replies: [] });
    else last?.replies.push({ afterMs: atMs - last.atMs, bytes: unescaped(text) });
  }
  return exchanges;
}

/**
 * The analyzer that a trace or a self-test's report was taken from. A command gets the answer that it got the next time
 * it was sent, or else the last time, so a driver may change the order and number of its questions and still be heard.
 */
export function replayOf(trace) {
  const exchanges = exchangesIn(trace);
  const replay = { unanswered: [], open };
  let next = 0;

  function answerTo(sent) {
    const ahead = exchanges.findIndex((exchange, i) => i >= next && exchange.sent === sent);
    if (ahead >= 0) next = ahead + 1;
    return exchanges[ahead] ?? exchanges.findLast((exchange) => exchange.sent === sent);
  }

  function open() {
    const port = new Duplex({
      read() {},
      write(chunk, _, done) {
        const exchange = answerTo(chunk.toString("latin1"));
        if (!exchange) replay.unanswered.push(chunk.toString("latin1"));
        for (const { afterMs, bytes } of exchange?.replies ?? []) {
          setTimeout(() => port.destroyed || port.push(Buffer.from(bytes, "latin1")), afterMs);
        }
        done();
      },
    });
    return port;
  }
  return replay;
}
