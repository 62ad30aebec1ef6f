import { InputError } from '../base/errors.js';
import { plural } from '../base/text.js';
import { quoted, type Column } from './header.js';
import type { Table } from './table.js';
import type { Cell, ObsSettings, Reading, Row } from './types.js';

type Mark = '.' | ',';

const MISSING = /^(|n\/?a|n\.a\.|<na>|#n\/a|nan|null|none|missing|[-–—.]|--+|[-−–]9999?([.,]0*)?)$/i;

export function missingTest({ missing = [] }: ObsSettings): (cell: Cell) => boolean {
  const words = new Set(missing.map((each) => String(each).trim().toLowerCase()));
  return (cell) => MISSING.test(String(cell)) || (words.size > 0 && words.has(String(cell).toLowerCase()));
}

const FORMS: Record<Mark, RegExp> = {
  '.': /^[-+]?((\d+|[1-9]\d{0,2}([,\s'’]\d{3})+)(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i,
  ',': /^[-+]?((\d+|[1-9]\d{0,2}([.\s'’]\d{3})+)(,\d*)?|,\d+)([ed][-+]?\d+)?$/i,
};

/** NaN if the text is no number with this decimal mark. */
function numberOf(cell: Cell, mark: Mark): number {
  if (typeof cell === 'number') return cell;
  const text = cell.replace(/[−–]/g, '-');
  if (!FORMS[mark].test(text)) return NaN;
  const digits = mark === '.' ? text.replace(/[,\s'’]/g, '') : text.replace(/[.\s'’]/g, '').replace(',', '.');
  return Number(digits.replace(/d/i, 'e'));
}

/** The decimal mark that a cell proves: 0.5 and 1,234.5 prove a point, 1.234 and 12 prove nothing. */
function provenMark(cell: Cell): Mark | undefined {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return undefined;
  const [point, comma] = [numberOf(cell, '.'), numberOf(cell, ',')].map(Number.isFinite);
  if (point === comma) return undefined;
  return point ? '.' : ',';
}

const isTwoWay = (cell: Cell): boolean => typeof cell === 'string' && /^[-+−–]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);

function decimalMark({ file, settings }: Reading, table: Table, rows: readonly Row[], { index }: Column): Mark {
  if (settings.decimal) return settings.decimal;
  const proof: Partial<Record<Mark, Row>> = {};
  for (const row of rows) {
    const mark = provenMark(row.cells[index]);
    if (mark) proof[mark] ??= row;
  }
  if (proof['.'] && proof[',']) {
    const [first, second] = [proof['.'], proof[',']].sort((a, b) => a.line - b.line);
    throw new InputError(
      `${quoted(second.cells[index])} has another decimal mark than ${quoted(first.cells[index])} in line ${first.line}. Use one mark throughout the column.`,
      { file, line: second.line },
    );
  }
  const proven = (['.', ','] as const).find((mark) => proof[mark]);
  const twoWay = rows.filter(({ cells }) => isTwoWay(cells[index]));
  if (twoWay.length === 0) return proven ?? '.';
  const mark = proven ?? markOfTable(table);
  // Among decimal points, 1,234 may as well be a slip of the finger, unless the column shows a 1,234.5 too.
  const groups = rows.some(({ cells }) => /[.,]\d{3}[.,]/.test(String(cells[index])));
  const doubtful = twoWay.find(({ cells }) => !mark || !(groups || String(cells[index]).includes(mark)));
  if (!doubtful) return mark!;
  const cell = doubtful.cells[index];
  throw new InputError(
    `${quoted(cell)} is ${numberOf(cell, '.')} with obs: { decimal: "." } and ${numberOf(cell, ',')} with obs: { decimal: "," }. Set the one that is right.`,
    { file, line: doubtful.line },
  );
}

function markOfTable({ rows, columns, delimiter }: Table): Mark | undefined {
  const marks = new Set<Mark | undefined>();
  for (const { cells } of rows) for (const { index, role } of columns) if (!role) marks.add(provenMark(cells[index]));
  if (marks.has(',')) return marks.has('.') ? undefined : ',';
  return marks.has('.') || delimiter === ',' ? '.' : undefined;
}

/** The value of each row that has one. */
export function readValues(reading: Reading, table: Table, rows: readonly Row[], column: Column): Map<Row, number> {
  const { file, settings, notes } = reading;
  const isMissing = missingTest(settings);
  const filled = rows.filter(({ cells }) => !isMissing(cells[column.index]));
  const mark = decimalMark(reading, table, filled, column);
  const codes = [-999, -9999, ...(settings.missing ?? []).map((code) => numberOf(code, '.'))];
  const values = new Map<Row, number>();
  for (const row of filled) {
    const cell = row.cells[column.index];
    const value = numberOf(cell, mark);
    const place = { file, line: row.line };
    if (!Number.isFinite(value)) {
      const cure = provenMark(cell)
        ? `with obs: { decimal: "${mark}" }. Correct the cell or the setting.`
        : `that can be scored. Write a plain number, or leave such cells out with obs: { missing: [${quoted(cell)}] }.`;
      throw new InputError(`${quoted(cell)} under ${column.title} is not a number ${cure}`, place);
    }
    if (codes.includes(value)) continue;
    if (value < 0 && /^-(99+(\.9+)?|888+|3276[78])$/.test(String(value))) {
      throw new InputError(
        `${value} under ${column.title} looks like a code for a missing value. Say so with obs: { missing: [${value}] }, or write -999.`,
        place,
      );
    }
    values.set(row, value);
  }
  const warn = (what: string, test: (value: number) => boolean): void => {
    const odd = [...values].filter(([, value]) => test(value));
    if (odd.length === 0) return;
    const [{ line }, value] = odd[0];
    const message = `${column.title} has ${plural(odd.length, what)}, the first being ${value}, scored as measured. If it means "missing", set obs: { missing: [${value}] }.`;
    notes.push({ message, line });
  };
  warn('negative value', (value) => value < 0);
  warn('all-nines value', (value) => value >= 9999 && /^9+(\.9+)?$/.test(String(value)));
  return values;
}
