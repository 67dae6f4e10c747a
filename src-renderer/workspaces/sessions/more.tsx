import { type ReactNode, useState } from "react";
import { Button } from "../../components/button";

const AT_FIRST = 40;

/** The start of a long list, and a button for more of it: a thousand rows would make every keystroke slow. */
export function useFirstFew<T>(items: readonly T[]): [shown: T[], more: ReactNode] {
  const [count, setCount] = useState(AT_FIRST);
  const more = items.length > count && (
    <Button onClick={() => setCount(3 * count)}>{`Show more (${count} of ${items.length} shown)`}</Button>
  );
  return [items.slice(0, count), more];
}
