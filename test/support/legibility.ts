/** Runs in the page, on the open dialog or else on all of it. */
function findFaults() {
  const scope = document.querySelector("dialog[open]") ?? document.querySelector(".app");
  const faults = [];
  const quoted = (text) => `"${text.trim().slice(0, 50)}"`;
  const isShown = (element) => element.checkVisibility({ visibilityProperty: true, opacityProperty: true });

  function* ancestorsOf(element) {
    for (let one = element; one && scope.contains(one); one = one.parentElement) yield [one, getComputedStyle(one)];
  }

  /** The part of a line of text that is in sight. What can be scrolled to, up or down, is not cut off. */
  function partInSight(text, element, { left, right, top, bottom, height }) {
    // The line's box is higher than its letters.
    [top, bottom] = [top + height / 5, bottom - height / 5];
    for (const [ancestor, { contain, display, overflowX, overflowY, position }] of ancestorsOf(element)) {
      if (display === "contents") continue;
      const box = ancestor.getBoundingClientRect();
      const isFrame = overflowX !== "visible" || contain === "strict" || ancestor.matches(".card");
      if (isFrame && (left < box.left - 1 || right > box.right + 1)) faults.push(`cut off: ${quoted(text)}`);
      if (overflowY === "auto") [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
      else if (isFrame && (top < box.top - 1 || bottom > box.bottom + 1)) faults.push(`cut off: ${quoted(text)}`);
      if (top >= bottom) return undefined;
      if (position === "fixed") break;
    }
    return {
      text,
      left,
      right,
      top,
      bottom,
      layer: element.closest(".phone-controls, .toast-list, .chart-pin, .chart-note, .mark"),
    };
  }

  const lines = [];
  const walker = document.createTreeWalker(scope, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const { data: text, parentElement: element } = node;
    const isForReaders = [...ancestorsOf(element)].some(([, style]) => style.clipPath === "inset(50%)");
    if (text.trim() === "" || isForReaders || !isShown(element) || element.closest("select, textarea")) continue;
    const range = new Range();
    range.selectNodeContents(node);
    lines.push(...[...range.getClientRects()].map((rect) => partInSight(text, element, rect)));
  }

  const pen = document.createElement("canvas").getContext("2d");
  for (const field of [...scope.querySelectorAll("input[type=text], input:not([type]), select")].filter(isShown)) {
    const { fontWeight, fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(field);
    const text = field.selectedOptions?.[0]?.text ?? (field.value || field.placeholder);
    pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    const room = field.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - (field.options ? 16 : 0);
    // No field has room for every name or path that a user may give.
    const isUsers = field.closest(".antenna-bar") ? text.length > 20 : field.value.length > 40;
    if (!isUsers && pen.measureText(text).width > room + 1) faults.push(`cut off: ${quoted(text)}`);
    lines.push(partInSight(text, field, field.getBoundingClientRect()));
  }

  // What lies in a layer of its own has a ground of its own, and may pass over the rest.
  const inSight = lines.filter(Boolean);
  inSight.forEach((a, i) => {
    for (const b of inSight.slice(i + 1)) {
      const wide = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const high = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      const isUnit = (line) => [...scope.querySelectorAll(".field-unit")].some((one) => one.textContent === line.text);
      if (wide > 1 && high > 1 && a.layer === b.layer && !isUnit(a) && !isUnit(b)) {
        faults.push(`overlapped: ${quoted(a.text)} and ${quoted(b.text)}`);
      }
    }
  });

  for (const element of [document.documentElement, scope, ...scope.querySelectorAll(":not(input, select, textarea)")]) {
    const canScroll = element === document.documentElement || getComputedStyle(element).overflowX === "auto";
    if (canScroll && element.scrollWidth > element.clientWidth + 1)
      faults.push(`scrolls sideways: ${element.className}`);
  }
  return [...new Set(faults)];
}

/** Text that is cut off or overlapped, and whatever scrolls sideways. */
export const legibilityFaults = (page) => page.evaluate(findFaults);

/** Whether all of an element is on the screen with nothing over it, as the page stands. */
export const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const corners = [left + 2, right - 2].flatMap((x) =>
      [top + 8, bottom - 2].map((y) => document.elementFromPoint(x, y)),
    );
    return corners.every((found) => found && element.closest("section").contains(found));
  });
