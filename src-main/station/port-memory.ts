import { join } from "node:path";
import { z } from "zod";
import { lineSchema } from "#shared/api/analyzer";
import type { AnalyzerInfo, LineSettings, PortInfo } from "#shared/rf/analyzer";
import { likelyFirst, listPorts } from "../analyzers/transports/ports";
import type { Port } from "../analyzers/transports/transport";
import { readStored, updateStored } from "../store/stored-file";
import { knownPortSchema, usbIdentityOf } from "./known-port";

const rememberedSchema = knownPortSchema.extend(lineSchema.shape);

type Remembered = z.infer<typeof rememberedSchema>;

export const PORTS_FORMAT = {
  kind: "ports",
  version: 1,
  extension: ".json",
  schema: z.object({ ports: z.array(rememberedSchema) }),
};

/** The only maker of adapters whose serial numbers tell one from another. */
const FTDI = "0403:";

/** What has been learnt of each port from the analyzer that answered on it. The window and the command line share it. */
export class PortMemory {
  readonly #path: string;

  constructor(home: string) {
    this.#path = join(home, "ports.json");
  }

  /** The system's ports. On Windows and macOS it does not name a RigExpert, but one that has answered is known. */
  async list(): Promise<PortInfo[]> {
    const [ports, all] = await Promise.all([listPorts(), this.#read()]);
    return ports.map((port) => recognised(port, all.find(isAbout(port.path, port)))).sort(likelyFirst);
  }

  async recall({ name, listed }: Port): Promise<{ line: LineSettings; listed?: PortInfo }> {
    const remembered = (await this.#read()).find(isAbout(name, listed));
    const { baudRate, dtr } = remembered ?? {};
    return { line: { baudRate, dtr }, listed: listed && recognised(listed, remembered) };
  }

  /** Writes nothing for a port that needs no remembering. */
  async learn({ name, listed }: Port, { baudRate, dtr }: LineSettings, { model }: AnalyzerInfo): Promise<void> {
    const isThis = isAbout(name, listed);
    const { usb, usbSerial } = usbIdentityOf(listed);
    // A ZERO hangs on an adapter of the user's, which may be a radio's tomorrow. The others have theirs built in.
    const hasOwnAdapter = usb?.startsWith(FTDI) && usbSerial && /^RigExpert (?!.*ZERO)/.test(model);
    const learnt = {
      ...(baudRate && { baudRate }),
      ...(dtr && { dtr }),
      ...(hasOwnAdapter && { model: "rigexpert", analyzerModel: model }),
    };
    const entries = Object.keys(learnt).length > 0 ? [{ path: listed?.path ?? name, usb, usbSerial, ...learnt }] : [];
    if (entries.length === 0 && !(await this.#read()).some(isThis)) return;
    await updateStored(this.#path, PORTS_FORMAT, (old) => ({
      ports: [...entries, ...(old?.ports ?? []).filter((entry) => !isThis(entry))],
    }));
  }

  /** A file that cannot be read must not keep anyone from connecting. */
  #read(): Promise<Remembered[]> {
    return readStored(this.#path, PORTS_FORMAT).then(
      ({ ports }) => ports,
      () => [],
    );
  }
}

/** A port's name may have gone to a radio, whose DTR must stay low. */
function isAbout(name: string, listed: PortInfo | undefined): (remembered: Remembered) => boolean {
  const { usb, usbSerial } = usbIdentityOf(listed);
  const isUnique = Boolean(usb?.startsWith(FTDI) && usbSerial);
  return (remembered) =>
    remembered.usb === usb &&
    remembered.usbSerial === usbSerial &&
    (isUnique || remembered.path === (listed?.path ?? name));
}

function recognised(port: PortInfo, { model, analyzerModel }: Partial<Remembered> = {}): PortInfo {
  return analyzerModel ? { ...port, description: analyzerModel, model, likelyAnalyzer: true } : port;
}
