/** Sweeps and sessions are never changed in place, so what follows from one is worked out once. */
export function onceEach<Part extends object, Result>(make: (part: Part) => Result): (part: Part) => Result {
  const results = new WeakMap<Part, Result>();
  return (part) => {
    const result = results.get(part) ?? make(part);
    results.set(part, result);
    return result;
  };
}
