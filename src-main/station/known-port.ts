import { z } from "zod";
import { portChoiceSchema } from "#shared/api/analyzer";
import type { PortInfo } from "#shared/rf/analyzer";

/** A port that the user chose, and what was behind it then. Settings store it. */
export const knownPortSchema = portChoiceSchema.extend({
  /** Vendor and product; none for a port without a USB identity. */
  usb: z.string().optional(),
  usbSerial: z.string().optional(),
  /** None while it has never answered. */
  analyzerModel: z.string().optional(),
});

export type KnownPort = z.infer<typeof knownPortSchema>;

export function usbIdentityOf(port: PortInfo | undefined): Pick<KnownPort, "usb" | "usbSerial"> {
  return port?.vendorId ? { usb: `${port.vendorId}:${port.productId}`, usbSerial: port.serialNumber } : {};
}

/** Where a known analyzer is now. One that has never answered can only be where the user said. */
export function pathNowOf(known: KnownPort, ports: readonly PortInfo[]): string | undefined {
  return known.analyzerModel ? pathOfSameDevice(known, ports) : known.path;
}

/**
 * Systems hand out port names anew, and a radio may have inherited this one: only the same USB identity is opened, and
 * under another name only if it is an analyzer's.
 */
export function pathOfSameDevice(known: KnownPort, ports: readonly PortInfo[]): string | undefined {
  const isSame = (port: PortInfo | undefined): boolean => {
    const { usb, usbSerial } = usbIdentityOf(port);
    return usb === known.usb && usbSerial === known.usbSerial;
  };
  if (isSame(ports.find((port) => port.path === known.path))) return known.path;
  return known.usbSerial ? ports.find((port) => port.likelyAnalyzer && isSame(port))?.path : undefined;
}
