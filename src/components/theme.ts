import { createContext } from 'react';
import { textOf, toneOf, type Line, type Tone } from './line.js';

/** Mid-tones, which read on light and dark backgrounds alike, and the nearest of the eight basic colours. */
const COLOURS: Partial<Record<Tone, [of256: number, of8?: number]>> = {
  accent: [32, 6],
  muted: [244],
  good: [28, 2],
  warning: [166, 5],
  error: [160, 1],
  observed: [166, 5],
  simulated: [32, 6],
};

/** These hold without colour too: on, and off. */
const ATTRIBUTES: Partial<Record<Tone, [number, number]>> = { strong: [1, 22], error: [1, 22], selected: [7, 27] };

/** `depth` is in bits of colour, as Node counts them: 1 for none. */
export function paint(line: Line, depth: number): string {
  return line
    .map((span) => {
      const [text, tone] = [textOf(span), toneOf(span)];
      if (!tone || !text || (tone !== 'selected' && !text.trim())) return text;
      const [of256, of8] = COLOURS[tone] ?? [];
      const colour = depth >= 8 ? of256 && `38;5;${of256}` : depth > 1 && of8 && `3${of8}`;
      const coloured = colour ? `\x1b[${colour}m${text}\x1b[39m` : text;
      const attribute = ATTRIBUTES[tone];
      return attribute ? `\x1b[${attribute[0]}m${coloured}\x1b[${attribute[1]}m` : coloured;
    })
    .join('');
}

export interface Paints {
  depth: number;
  /** What Ink is given for a line that shares its row with nothing. */
  whole(line: Line): string;
}

export const Painter = createContext<Paints>({ depth: 1, whole: (line) => paint(line, 1) });

const LOOKALIKES = {
  '-': '─–',
  '|': '│┊',
  '+': '┌┐└┘├┤┬┴┼╭╮╰╯',
  '#': '█',
  ':': '░',
  '*': '●',
  '.': '·',
  '~': '…',
  '>': '›→',
  '<': '←',
  '^': '↑',
  v: '↓',
  _: '▁▂',
  o: '▃▄',
  O: '▅▆▇',
  u: 'μ',
  s: 'σ',
  '2': '²',
};
const IN_ASCII = new Map(
  Object.entries(LOOKALIKES).flatMap(([plain, glyphs]) => [...glyphs].map((glyph) => [glyph, plain])),
);

/** For a terminal whose locale is not UTF-8. */
export const toAscii = (text: string): string =>
  text.replace(/\P{ASCII}/gu, (glyph) => IN_ASCII.get(glyph) ?? /^[ -~]/.exec(glyph.normalize('NFKD'))?.[0] ?? '?');

/** Node's own guess takes any CI variable for a log file, and misses tmux's 256 colours on the far side of SSH. */
export function colourDepth(env: NodeJS.ProcessEnv, guess: (env: NodeJS.ProcessEnv) => number): number {
  const withoutCi = Object.fromEntries(Object.entries(env).filter(([name]) => name !== 'CI'));
  return env.NO_COLOR ? 1 : env.TERM?.includes('256color') ? 8 : guess(withoutCi);
}

export function hasUnicode(env: NodeJS.ProcessEnv, platform: string): boolean {
  return platform === 'win32' || /utf-?8/i.test(env.LC_ALL || env.LC_CTYPE || env.LANG || '');
}
