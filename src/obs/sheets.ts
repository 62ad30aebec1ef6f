import { CsvError, parse } from 'csv-parse/sync';
import { decodeText } from '../base/encoding.js';
import { InputError } from '../base/errors.js';
import { readLimited } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import { findHeader, HEADER_REACH, type Header } from './header.js';
import type { Cell, Row } from './types.js';

/** A text file, or one sheet of a workbook. */
export interface Sheet {
  name?: string;
  /** Of a text file only. */
  delimiter?: string;
  header?: Header;
  /** The rows below the header. */
  rows: Row[];
}

export async function readSheets(file: string): Promise<Sheet[]> {
  if (/\.xls[xm]$/i.test(file)) return readWorkbook(file, readLimited(file, LIMITS.workbookBytes));
  const bytes = readLimited(file, LIMITS.observationFileBytes);
  if (['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4))) {
    throw new InputError('This is a workbook or an archive, not text. Save it as .csv or .xlsx.', { file });
  }
  return [readText(file, decodeText(bytes))];
}

/** Strips what spreadsheets and hand-typed files put around a value, and narrows East Asian full-width characters. */
function tidy(text: string): string {
  const cell = text.trim();
  if (!/["'\u200b-\u200f\uff01-\uff5e]/.test(cell)) return cell;
  return cell
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u200b-\u200f]/g, '')
    .replace(/^=?"(.*)"$|^'(.*?)'?$/s, '$1$2')
    .trim();
}

function split(text: string, delimiter: string, firstLine: number, lenient: boolean): Row[] {
  const spaced = delimiter === ' ';
  const records: string[][] = parse(spaced ? text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: lenient,
  });
  // Lines are counted here because csv-parse's own `info` triples the time.
  let line = firstLine;
  return records.map((record) => {
    const row = { line: line++, cells: (spaced ? withUnitsJoined(record) : record).map(tidy) };
    for (const cell of record) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    return row;
  });
}

function withUnitsJoined(words: readonly string[]): string[] {
  const cells: string[] = [];
  for (const word of words) {
    if (cells.length > 0 && /^[([]/.test(word)) cells[cells.length - 1] += ` ${word}`;
    else cells.push(word);
  }
  return cells;
}

const HEAD_CHARACTERS = 200_000;

function readText(file: string, raw: string): Sheet {
  // DOS ended a file with Ctrl-Z. A quote in a comment must not open a cell.
  const lines = raw
    .replaceAll('\x1a', '')
    .split(/\r*\n|\r/)
    .map((line) => (line.startsWith('# ') ? line.replaceAll('"', '') : line));
  const head = lines.slice(0, HEADER_REACH).join('\n').slice(0, HEAD_CHARACTERS);
  const tried = (delimiters: string[]): { delimiter: string; header: Header }[] =>
    delimiters.flatMap((delimiter) => {
      const header = head.includes(delimiter) ? findHeader(split(head, delimiter, 1, true)) : undefined;
      return header ? [{ delimiter, header }] : [];
    });
  const found = tried([',', ';', '\t', '|']).sort((a, b) => b.header.columns.length - a.header.columns.length);
  const best = found.find(({ header }) => header.heads) ?? tried([' ']).find(({ header }) => header.heads) ?? found[0];
  if (!best) return { rows: [] };
  const { line } = best.header.row;
  try {
    return { ...best, rows: split(lines.slice(line - 1).join('\n'), best.delimiter, line, false).slice(1) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError('A quotation mark opens a cell and is never closed. Close it or remove it.', {
      file,
      line: lines.findLastIndex((each) => each.split('"').length % 2 === 0) + 1 || line,
    });
  }
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (!(value instanceof Date)) return tidy(String(value ?? ''));
  // A serial date can fall a rounding error short of midnight.
  const moment = new Date(Math.round(value.getTime() / 1000) * 1000);
  return Number.isNaN(moment.getTime()) ? '#VALUE!' : moment.toISOString().slice(0, 10);
}

async function readWorkbook(file: string, bytes: Buffer): Promise<Sheet[]> {
  const { default: readXlsxFile } = await import('read-excel-file/node');
  const sheets = await readXlsxFile(bytes).catch(() => {
    throw new InputError(
      'The workbook cannot be opened: it is damaged, has a password or is not .xlsx. Save it again as .xlsx or .csv.',
      { file },
    );
  });
  return sheets.map(({ sheet, data }) => {
    const rows = data.map((cells, at) => ({ line: at + 1, cells: cells.map(cellOf) }));
    const header = findHeader(rows);
    return { name: sheet, header, rows: header ? rows.slice(header.row.line) : [] };
  });
}
