/** By halving, where `isInside` stops holding on the way from `inside` to `outside`. Never one of the two ends. */
export function bisect(
  inside: number,
  outside: number,
  isInside: (value: number) => boolean,
  halvings: number,
): number {
  for (let i = 0; i < halvings; i++) {
    const middle = (inside + outside) / 2;
    if (isInside(middle)) inside = middle;
    else outside = middle;
  }
  return (inside + outside) / 2;
}
