import type { Driver, Protocol, Unrestored } from "./driver";
import { Garbled, notAnAnalyzer, quotedReply } from "./faults";
import type { Link } from "./link";
import { connectShell } from "./nanovna-shell/driver";
import { connectV2 } from "./nanovna-v2/driver";
import { probe } from "./nanovna-v2/protocol";

/** Each family by its answer to a lone CR. Names and USB identities do not tell them apart. */
const FAMILIES = [
  { greeting: /ch>/, connect: connectShell },
  // A bridge may have said a line of its own first.
  { greeting: /(?:^|\n)2+$/, connect: connectV2 },
];

const ANY_GREETING = new RegExp(FAMILIES.map(({ greeting }) => greeting.source).join("|"));

/** One wait for each try. They grow, because an earlier program's scan may still be running. */
const GREETING_WAITS_MS = [2000, 3000, 4000];
const DETECTION_MS = 8000;

export const NANOVNA: Protocol = {
  model: "nanovna",
  baudRates: [115_200],
  wakingMs: 0,
  connect: detectFamily,
  silenceAdvice: "Check that it is a NanoVNA, and switched on. If it is a RigExpert, choose that as the model.",
};

/** No text is sent until the family is known: to a V2, a space is the command that writes a register. */
async function detectFamily(link: Link, unrestored?: Unrestored): Promise<Driver | undefined> {
  const deadline = performance.now() + DETECTION_MS;
  let oddity: string | undefined;
  for (const waitMs of GREETING_WAITS_MS) {
    // What was said only once may be a bridge's greeting.
    oddity = undefined;
    let answer = "";
    try {
      answer = await probe(link, ANY_GREETING, waitMs);
    } catch (error) {
      if (!(error instanceof Garbled)) throw error;
      oddity = error.message;
    }
    const family = FAMILIES.find(({ greeting }) => greeting.test(answer));
    if (family) return family.connect(link, unrestored);
    if (answer) oddity = `it answers ${quotedReply(answer)}`;
    if (oddity && performance.now() > deadline) break;
  }
  if (!oddity) return undefined;
  const { name, advice } = link.port;
  throw notAnAnalyzer(`The device on ${name} is not a NanoVNA, or is busy: ${oddity}. ${advice.unanswered}`);
}
