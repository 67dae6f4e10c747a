/** Sends the user to a field whose text was refused, if there is one: its last good value must not stand in for it. */
export function focusRefusedField(): boolean {
  const scope = document.querySelector("dialog[open]") ?? document;
  const field = scope.querySelector<HTMLElement>("[aria-invalid=true]");
  field?.focus();
  return field !== null;
}

/** A `ref` for where the keyboard carries on while nothing has the focus, as when a button has gone with its step. */
export function takeLostFocus(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus({ preventScroll: true });
}
