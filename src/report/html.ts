// Markup is built only through `html` and `svg`, which escape whatever is not markup already.

export class Markup {
  constructor(readonly text: string) {}
}

/** False, null and undefined leave nothing, so that a part can be conditional. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** Characters that XML does not allow, even escaped. */
const ILLEGAL = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu;

const escaped = (text: string): string =>
  text.replace(ILLEGAL, ' ').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join('');
  return content === false || content === null || content === undefined ? '' : escaped(String(content));
}

export const html = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.map((part, i) => part + textOf(contents[i])).join(''));

/** Under this name Prettier leaves the white space alone, which counts in SVG's text. */
export const svg = html;

export type Fact = [name: string, value: Content];

export const factList = (facts: readonly Fact[]): Markup =>
  html`<dl>
    ${facts.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
