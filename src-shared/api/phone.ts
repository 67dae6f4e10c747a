import { z } from "zod";
import { takes, takesNothing } from "./method";

export interface NetworkAddress {
  readonly address: string;
  /** The system's name for the adapter, such as "wlan0". */
  readonly adapter: string;
}

export interface PhoneLink {
  readonly addresses: readonly NetworkAddress[];
  /** With its token; none while the link is off. */
  readonly url?: string;
}

const LOCAL = { localOnly: true };

export const phoneMethods = {
  "phone.status": takesNothing.gives<PhoneLink>(LOCAL),
  "phone.start": takes(z.object({ address: z.string() })).gives<PhoneLink>(LOCAL),
  "phone.renew": takesNothing.gives<PhoneLink>(LOCAL),
  "phone.stop": takesNothing.gives<PhoneLink>(LOCAL),
};
