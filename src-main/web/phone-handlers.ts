import { networkInterfaces } from "node:os";
import type { NetworkAddress, PhoneLink, phoneMethods } from "#shared/api/phone";
import { Problem } from "#shared/rf/problem";
import type { Handlers } from "../station/services";
import type { Station } from "../station/station";
import { WebHost } from "./host";

/** "Show on phone": a second web host, which is off until the user picks an address for it. */
export function phoneHandlers(station: Station, rendererFolder: string): Handlers<typeof phoneMethods> {
  let starting: Promise<WebHost | undefined> = Promise.resolve(undefined);

  const status = async (): Promise<PhoneLink> => ({ addresses: networkAddresses(), url: (await starting)?.url() });

  /** Each change waits for the one before, so that no host is ever left behind. */
  async function listenOn(address: string | undefined): Promise<PhoneLink> {
    const next = starting.then(async (old) => {
      await old?.close();
      return address ? WebHost.start(station, { address, port: 0, remote: true, rendererFolder }) : undefined;
    });
    starting = next.catch(() => undefined);
    await next;
    return status();
  }

  return {
    handlers: {
      "phone.status": status,
      "phone.start": ({ address }) => {
        if (networkAddresses().some((own) => own.address === address)) return listenOn(address);
        throw new Problem("bad-address", `${address} is not an address of this computer.`);
      },
      "phone.renew": async () => {
        (await starting)?.renewToken();
        return status();
      },
      "phone.stop": () => listenOn(undefined),
    },
    topics: {},
    close: async () => {
      await listenOn(undefined);
    },
  };
}

/** The computer's IPv4 addresses. Its own loopback comes last: no phone can reach that. */
export function networkAddresses(): NetworkAddress[] {
  return Object.entries(networkInterfaces())
    .flatMap(([adapter, addresses = []]) => addresses.map((info) => ({ ...info, adapter })))
    .filter(({ family }) => family === "IPv4")
    .sort((a, b) => Number(a.internal) - Number(b.internal))
    .map(({ address, adapter }) => ({ address, adapter }));
}
