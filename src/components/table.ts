import { clipStart, oneLine, pad, textOf, toneOf, widthOf, type Line, type Size, type Span } from './line.js';

export interface Column {
  title: string;
  /** Without one, it takes what the others leave. */
  width?: number;
  right?: boolean;
  /** It is dropped, with all after it, if it does not fit. */
  optional?: boolean;
  isPath?: boolean;
}

const LEAST_FLEXIBLE = 10;

/** The selected row of a list, and the part of the list that is in view. */
export class Cursor {
  index = 0;
  /** How many rows were last in view. */
  page = 10;
  private top = 0;

  move(by: number, count: number): void {
    this.index = Math.max(0, Math.min(count - 1, this.index + by));
  }

  /** The positions in view, scrolled as little as will show the selected one. */
  window(count: number, height: number): number[] {
    this.move(0, count);
    this.page = height;
    this.top = Math.max(0, Math.min(Math.max(Math.min(this.top, this.index), this.index - height + 1), count - height));
    return Array.from({ length: Math.max(0, Math.min(height, count)) }, (_, i) => this.top + i);
  }
}

function widthsOf(columns: readonly Column[], width: number): number[] {
  const kept: Column[] = [];
  let room = width - 1;
  for (const column of columns) {
    const needed = (column.width ?? LEAST_FLEXIBLE) + 1;
    if (column.optional && needed > room) break;
    kept.push(column);
    room -= needed;
  }
  const flexible = kept.filter((column) => !column.width).length;
  return kept.map((column) => column.width ?? Math.max(1, LEAST_FLEXIBLE + Math.floor(room / flexible)));
}

interface TableProps extends Size {
  columns: readonly Column[];
  count: number;
  /** Asked only for the rows in view. */
  row(index: number): readonly Span[];
  cursor: Cursor;
  /** The column that Enter edits. */
  activeColumn?: number;
  headless?: boolean;
}

/** A heading and as many rows as fit. The selected row has a mark too, for terminals that show no attributes. */
export function table({ columns, count, row, cursor, activeColumn, headless, width, height }: TableProps): Line[] {
  const widths = widthsOf(columns, width);
  const cell = (span: Span | undefined, i: number, isActive: boolean): string => {
    const text = oneLine(textOf(span ?? ''));
    const marked = isActive ? `[${text}]` : text;
    return pad(
      columns[i].isPath && widthOf(marked) > widths[i] ? clipStart(marked, widths[i]) : marked,
      widths[i],
      columns[i].right,
    );
  };
  const heading: Line = [[` ${widths.map((_, i) => ` ${cell(columns[i].title, i, false)}`).join('')}`, 'muted']];
  const rows = cursor.window(count, height - (headless ? 0 : 1)).map((index): Line => {
    const cells = row(index);
    if (index !== cursor.index)
      return [' ', ...widths.map((_, i): Span => [` ${cell(cells[i], i, false)}`, toneOf(cells[i] ?? '')])];
    return [[pad(`›${widths.map((_, i) => ` ${cell(cells[i], i, i === activeColumn)}`).join('')}`, width), 'selected']];
  });
  return headless ? rows : [heading, ...rows];
}
