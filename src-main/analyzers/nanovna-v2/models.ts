export interface V2Model {
  readonly name: string;
  readonly stopHz: number;
  /** Above 140 MHz it tunes in steps of about 10 kHz. */
  readonly hasCoarseSynthesizer?: boolean;
}

/** No register tells the name or the range; they follow from the hardware revision and the firmware's major number. */
export function modelOf(hardware: number, major: number): V2Model {
  if (hardware === 2 && major === 2) return { name: "LiteVNA", stopHz: 6.3e9 };
  if (hardware < 3) return { name: "NanoVNA V2", stopHz: 3e9, hasCoarseSynthesizer: true };
  if (hardware === 3) return { name: "NanoVNA V2 Plus", stopHz: 3e9, hasCoarseSynthesizer: true };
  if (hardware === 4) return { name: "NanoVNA V2 Plus4", stopHz: 4.4e9 };
  return { name: `NanoVNA V2 (hardware ${hardware})`, stopHz: 4.4e9 };
}
