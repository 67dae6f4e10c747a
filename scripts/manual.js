// The README and the pages that it lists, as the one HTML page behind Help. It needs no network and no script.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";

const STYLE = `
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
  body { margin: 0; }
  nav { position: fixed; inset: 0 auto 0 0; width: 11rem; padding: 1rem; overflow: auto; background: #8881; }
  nav a { display: block; padding: 0.2rem 0; text-decoration: none; }
  main { margin-left: 13rem; padding: 0 2rem; max-width: 56rem; }
  section { padding-bottom: 3rem; border-bottom: 1px solid #8886; }
  img { max-width: 100%; }
  pre, table { display: block; overflow: auto; }
  pre { padding: 0.75rem; background: #8882; }
  table { border-collapse: collapse; }
  th, td { padding: 0.3rem 0.75rem 0.3rem 0; border-top: 1px solid #8886; text-align: start; vertical-align: top; }`;

/** As GitHub makes a heading's anchor. */
const slugOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

export function manualHtml(root) {
  const read = (path) => readFileSync(join(root, path));
  const listed = read("README.md")
    .toString()
    .matchAll(/^\| \[.+?\]\((docs\/.+?\.md)\)/gm);
  const pages = ["README.md", ...Array.from(listed, ([, path]) => path)];
  const contents = [];

  function sectionOf(page) {
    const pathOf = (href) => (href ? posix.join(posix.dirname(page), href) : page);
    const renderer = {
      heading({ tokens, text, depth }) {
        const html = this.parser.parseInline(tokens);
        if (depth === 1) contents.push(`<a href="#${page}">${html}</a>`);
        return `<h${depth} id="${page}/${slugOf(text)}">${html}</h${depth}>`;
      },
      /** The manual's window goes nowhere else, so a link that leads out of it becomes plain text. */
      link({ href, tokens }) {
        const [file, anchor] = href.split("#");
        const html = this.parser.parseInline(tokens);
        if (!pages.includes(pathOf(file))) return html;
        return `<a href="#${pathOf(file)}${anchor ? `/${anchor}` : ""}">${html}</a>`;
      },
    };
    const html = new Marked({ renderer })
      .parse(read(page).toString())
      .replace(/(?<=<img src=")[^"]+/g, (href) => `data:image/png;base64,${read(pathOf(href)).toString("base64")}`);
    return `<section id="${page}">${html}</section>`;
  }

  const sections = pages.map(sectionOf);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Feedpoint Manual</title><style>${STYLE}</style>
    <nav>${contents.join("")}</nav><main>${sections.join("")}</main></html>`;
}
