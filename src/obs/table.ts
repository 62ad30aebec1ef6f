import { InputError } from '../base/errors.js';
import { statOf } from '../base/files.js';
import { didYouMean, listOf, plural } from '../base/text.js';
import { isBlank, isComment, isDated, quoted, tellsTime, unbracketed, type Column, type Header } from './header.js';
import { readSheets, type Sheet } from './sheets.js';
import type { Note, Row } from './types.js';

/** Named columns over rows that all have a cell for each. */
export interface Table {
  headerLine: number;
  columns: Column[];
  rows: Row[];
  delimiter?: string;
  notes: Note[];
}

const CACHED_TABLES = 32;
const cache = new Map<string, { stamp: string; table: Table }>();

/** Callers share the table, and must not change it. */
export async function readTable(file: string, sheetName?: string): Promise<Table> {
  const stats = statOf(file);
  const key = JSON.stringify([file, sheetName]);
  const stamp = [stats?.size, stats?.mtimeMs, stats?.ctimeMs, stats?.ino].join();
  const known = cache.get(key);
  if (known?.stamp === stamp) return known.table;
  const table = tableOf(file, chooseSheet(file, await readSheets(file), sheetName));
  cache.set(key, { stamp, table });
  if (cache.size > CACHED_TABLES) cache.delete(cache.keys().next().value!);
  return table;
}

function chooseSheet(file: string, sheets: readonly Sheet[], wanted?: string): Sheet | undefined {
  const names = sheets.flatMap(({ name }) => name ?? []);
  if (wanted !== undefined && names.length > 0) {
    const sheet = sheets.find(({ name }) => name?.trim().toLowerCase() === wanted.trim().toLowerCase());
    if (sheet) return sheet;
    throw new InputError(
      `There is no sheet ${quoted(wanted)}.${didYouMean(wanted, names)} Set obs: { sheet: ... } to one of ${listOf(names)}.`,
      { file },
    );
  }
  const filled = sheets.filter(({ header }) => header?.heads);
  if (filled.length < 2) return filled[0] ?? sheets.find(({ header }) => header);
  throw new InputError(
    `The sheets ${listOf(filled.map(({ name }) => name!))} all hold dated rows. Choose one: obs: { sheet: ${quoted(filled[0].name!)} }.`,
    { file },
  );
}

function tableOf(file: string, sheet: Sheet | undefined): Table {
  if (!sheet?.header) {
    throw new InputError(
      'No header was found. Start the table with a row that names the columns, such as Date,Flow(m3/s) or Year,Month,Day,Flow(m3/s), with commas, semicolons or tabs between them.',
      { file, line: 1 },
    );
  }
  const { header, delimiter } = sheet;
  // Files that were joined end to end repeat the header.
  const isHeader = ({ cells }: Row): boolean => header.row.cells.every((cell, index) => cell === cells[index]);
  let rows = sheet.rows.filter((row) => !isBlank(row) && !isComment(row) && !isHeader(row));
  let { columns } = header;
  if (delimiter && hasRowNames(header, rows)) rows = rows.map(({ line, cells }) => ({ line, cells: cells.slice(1) }));

  const timeColumns = columns.filter(tellsTime);
  const isText = (row: Row): boolean => row.cells.every((cell) => !/^[-+.,]?\d[\d.,e+-]*$/i.test(String(cell)));
  if (rows.length > 0 && !isDated(rows[0], timeColumns) && isText(rows[0])) {
    const units = rows[0].cells.map(unbracketed);
    columns = columns.map((column) => ({ ...column, unitText: column.unitText ?? (units[column.index] || undefined) }));
    rows = rows.slice(1);
  }

  const notes: Note[] = [];
  const end = rows.findLastIndex((row) => isDated(row, timeColumns) && !isSummary(row)) + 1;
  if (end > 0 && end < rows.length) {
    const message = `Left out ${plural(rows.length - end, 'row')} with no date below the table, from ${quoted(rows[end].cells.join(' ').trim())} on.`;
    notes.push({ message, line: rows[end].line });
    rows = rows.slice(0, end);
  }
  if (delimiter) checkWidths(file, header, rows, delimiter);
  return { headerLine: header.row.line, columns, rows, delimiter, notes };
}

/** A spreadsheet's last row may add up every column, the months and days too. */
const isSummary = ({ cells }: Row): boolean => /^(grand )?(total|sum|mean|average)s?:?$/i.test(String(cells[0]));

/** R's write.table numbers the rows and gives that column no place in the header. */
function hasRowNames({ columns }: Header, rows: readonly Row[]): boolean {
  return (
    rows.length > 1 && rows.every(({ cells }, at) => cells.length === columns.length + 1 && cells[0] === `${at + 1}`)
  );
}

/** A row with a cell too many or too few may have every later value under the wrong heading. */
function checkWidths(file: string, { columns }: Header, rows: readonly Row[], delimiter: string): void {
  const named = columns.findLastIndex(({ title }) => title !== '') + 1;
  // The header and the rows may differ by a delimiter at the end, if all rows do.
  const isEven = rows.every(
    ({ cells }) => cells.length === rows[0].cells.length && cells.length >= named && !cells.slice(named).some(Boolean),
  );
  for (const { cells, line } of rows) {
    const hasSwallowedRows = (cell: string): boolean =>
      cell.includes('\n') && /\n\d/.test(cell) && cell.split(delimiter).length >= named;
    if (cells.some((cell) => hasSwallowedRows(String(cell)))) {
      throw new InputError('A quotation mark here takes the next rows into one cell. Close it or remove it.', {
        file,
        line,
      });
    }
    if (isEven || cells.length === columns.length) continue;
    const cure =
      cells.length < columns.length
        ? 'It may be cut off. Complete it, with -999 for each missing value.'
        : `Remove the extra ones${delimiter === ',' ? ', and write numbers with a decimal point and no commas' : ''}.`;
    throw new InputError(
      `The row has ${plural(cells.length, 'cell')} where the header has ${columns.length}. ${cure}`,
      {
        file,
        line,
      },
    );
  }
}
