import { escapeMarkup } from "../plot/svg";

/** Markup that may be put into a page as it is. A plain string never is. */
interface Html {
  readonly markup: string;
}

/** What is false or missing leaves no trace. */
export type Markup = Html | string | false | undefined | readonly Markup[];

/** A template in which every string is escaped, so that no name or note can become markup. */
export function html(parts: TemplateStringsArray, ...contents: readonly Markup[]): Html {
  return { markup: parts.map((part, i) => part + markupOf(contents[i])).join("") };
}

function markupOf(content: Markup): string {
  if (!content) return "";
  if (typeof content === "string") return escapeMarkup(content);
  return "markup" in content ? content.markup : content.map(markupOf).join("");
}

export function section(heading: string, ...contents: readonly Markup[]): Html {
  return html`<section>
    <h2>${heading}</h2>
    ${contents}
  </section>`;
}

export const paragraph = (text: string, style = ""): Html => html`<p class="${style}">${text}</p>`;

/** The first cell of each row is its heading. */
export function table(headings: readonly string[], rows: readonly (readonly Markup[])[]): Html {
  const head = headings.map((heading) => html`<th scope="col">${heading}</th>`);
  const body = rows.map(
    ([first, ...cells]) =>
      html`<tr>
        <th scope="row">${first}</th>
        ${cells.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  return html`<table>
    <thead>
      <tr>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
}

export function terms(style: string, entries: readonly (readonly [term: string, value: Markup])[]): Html {
  const items = entries.map(
    ([term, value]) =>
      html`<div>
        <dt>${term}</dt>
        <dd>${value}</dd>
      </div>`,
  );
  return html`<dl class="${style}">${items}</dl>`;
}
