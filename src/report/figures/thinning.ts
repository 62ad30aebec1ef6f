// Fewer marks for the same picture. Neither way averages, so no peak and no outlier is lost.
import { countText } from '../wording.js';
import { extentOf } from './axes.js';

export interface Point {
  x: number;
  y: number;
}

/** At most `most` dots: one for each occupied cell of the finest grid that allows it. The lowest of a cell stays. */
export function thinnedDots<T extends Point>(dots: readonly T[], most: number, scaleY = (y: number) => y): T[] {
  if (dots.length <= most) return [...dots];
  const shares = (values: number[]): number[] => {
    const [low, high] = extentOf(values);
    return values.map((value) => (value - low) / (high - low || 1));
  };
  const [xs, ys] = [shares(dots.map(({ x }) => x)), shares(dots.map(({ y }) => scaleY(y)))];
  let kept = [...dots.keys()];
  for (let cells = Math.min(most / 4, 400); kept.length > most; cells *= 0.85) {
    const lowest = new Map<number, number>();
    for (const i of kept) {
      const cell = Math.floor(xs[i] * cells) * 1000 + Math.floor(ys[i] * cells);
      if (!lowest.has(cell) || ys[i] < ys[lowest.get(cell)!]) lowest.set(cell, i);
    }
    kept = [...lowest.values()];
  }
  return kept.map((i) => dots[i]);
}

export const thinningNote = (count: number, most: number): string | false =>
  count > most && `The ${countText(count)} dots are thinned: of those that lie close together, one is drawn.`;

/** Neighbouring items in at most `most` groups. */
export function groupsOf<T>(items: readonly T[], most: number): T[][] {
  const size = Math.ceil(items.length / most);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** The lowest and highest point of each group, in their order. A group without a value stays as a gap in the line. */
export function extremes(points: readonly Point[], groups: number): Point[] {
  if (points.length <= 2 * groups) return [...points];
  return groupsOf(points, groups).flatMap((group) => {
    const [low, high] = extentOf(group.map(({ y }) => y)).map((value) => group.findIndex(({ y }) => y === value));
    return low < 0 ? group[0] : group.filter((_, i) => i === low || i === high);
  });
}
