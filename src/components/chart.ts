import { plot } from 'asciichart';
import { brief } from '../base/text.js';
import type { Line, Size, Span, Tone } from './line.js';

export interface Axis {
  min: number;
  max: number;
  log?: boolean;
}

const LABEL_WIDTH = 8;

/** A grid of characters with a value axis at its left. What is drawn later covers what was drawn before. */
export class Chart {
  readonly columns: number;
  private readonly rows: number;
  private readonly cells: Span[][];

  static columnsIn(width: number): number {
    return width - LABEL_WIDTH - 2;
  }

  /** `size` includes a line for the labels below. */
  constructor(
    size: Size,
    private readonly axis: Axis,
  ) {
    this.columns = Chart.columnsIn(size.width);
    this.rows = Math.max(2, size.height - 1);
    this.cells = Array.from({ length: this.rows }, () => new Array<Span>(this.columns).fill(' '));
    if (!(axis.max > axis.min)) this.axis = { ...axis, max: axis.min + (Math.abs(axis.min) || 1) };
  }

  /** A value above the axis is marked at its top, so that one wild value flattens nothing. */
  dot(column: number, value: number, glyph: string, tone: Tone): void {
    if (Number.isFinite(value)) this.put(column, this.rowOf(value), value > this.axis.max ? '↑' : glyph, tone);
  }

  /** Writes beside a point, on whichever side has room, unless that would cover something. */
  label(column: number, value: number, text: string, tone: Tone): void {
    const row = this.rowOf(value);
    const isFree = (from: number): boolean => [...text].every((_, i) => this.cells[row][from + i] === ' ');
    const from = [column + 2, column - text.length - 1].find(isFree);
    if (from !== undefined) [...text].forEach((glyph, i) => this.put(from + i, row, glyph, tone));
  }

  span(column: number, low: number, high: number, glyph: string, tone: Tone): void {
    for (let row = this.rowOf(low); row <= this.rowOf(high); row++) this.put(column, row, glyph, tone);
  }

  /** One value a column. NaN breaks the line. */
  line(values: readonly number[], tone: Tone): void {
    for (let from = 0, to = 0; from < values.length; from = ++to) {
      while (to < values.length && Number.isFinite(values[to])) to++;
      if (to === from) continue;
      const rows = [...values.slice(from, to), values[to - 1]].map((value) => this.rowOf(value));
      const drawn = plot(rows, {
        min: 0,
        max: this.rows - 1,
        height: this.rows - 1,
        offset: 2,
        format: () => ' ',
      });
      drawn.split('\n').forEach((text, fromTop) => {
        [...text.slice(2)].forEach(
          (glyph, i) => glyph !== ' ' && this.put(from + i, this.rows - 1 - fromTop, glyph, tone),
        );
      });
    }
  }

  /** `labelAt` names a column of the horizontal axis. */
  lines(labelAt: (column: number) => string): Line[] {
    const spacing = this.rows > 12 ? 3 : 2;
    const body = this.cells.map((cells, row): Line => {
      const isLabelled = row === this.rows - 1 || (row % spacing === 0 && row < this.rows - 2) || row === 0;
      return [
        [`${(isLabelled ? brief(this.valueAt(row), 3) : '').padStart(LABEL_WIDTH)} ${isLabelled ? '┤' : '│'}`, 'muted'],
        ...merged(cells),
      ];
    });
    const last = labelAt(this.columns - 1);
    let below = '';
    for (let column = 0, before = ''; column < this.columns - last.length - labelAt(column).length - 1; column++) {
      if (column < below.length + (below ? 6 : 0) || labelAt(column) === before || labelAt(column) === last) continue;
      below = below.padEnd(column) + (before = labelAt(column));
    }
    return [
      ...body.reverse(),
      [[`${' '.repeat(LABEL_WIDTH + 2)}${below.padEnd(this.columns - last.length)}${last}`, 'muted']],
    ];
  }

  private put(column: number, row: number, glyph: string, tone: Tone): void {
    if (column >= 0 && column < this.columns) this.cells[row][column] = [glyph, tone];
  }

  private rowOf(value: number): number {
    const { min, max, log } = this.axis;
    const share = log ? Math.log(Math.max(value, min) / min) / Math.log(max / min) : (value - min) / (max - min);
    return Math.round(Math.max(0, Math.min(1, share)) * (this.rows - 1));
  }

  private valueAt(row: number): number {
    const { min, max, log } = this.axis;
    const share = row / (this.rows - 1);
    return log ? min * (max / min) ** share : min + share * (max - min);
  }
}

/** Joins neighbours of one tone, blanks and all, which keeps a frame's escape codes few. */
function merged(cells: readonly Span[]): Span[] {
  const spans: [string, Tone | undefined][] = [['', undefined]];
  for (const cell of cells) {
    const last = spans.at(-1)!;
    if (typeof cell === 'string' || cell[1] === last[1]) last[0] += cell[0];
    else spans.push([...cell]);
  }
  return spans;
}
