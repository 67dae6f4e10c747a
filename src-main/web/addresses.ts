import { networkInterfaces } from "node:os";
import type { NetworkAddress } from "#shared/api/phone";

/** The computer's IPv4 addresses. Its own loopback comes last: no phone can reach that. */
export function networkAddresses(): NetworkAddress[] {
  return Object.entries(networkInterfaces())
    .flatMap(([adapter, addresses = []]) => addresses.map((info) => ({ ...info, adapter })))
    .filter(({ family }) => family === "IPv4")
    .sort((a, b) => Number(a.internal) - Number(b.internal))
    .map(({ address, adapter }) => ({ address, adapter }));
}
