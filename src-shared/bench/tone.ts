import { rhoOfSwr } from "../rf/reflection";

const MATCHED_HZ = 400;
const OCTAVES = 3;

/** The better the match, the lower the tone. It goes by ρ, so the ear gets a whole octave between SWR 1 and 2. */
export function pitchHzOf(swr: number): number {
  return MATCHED_HZ * 2 ** (OCTAVES * rhoOfSwr(swr));
}
