import { parseUnit } from '../series/units.js';
import { looksLikeDate } from './date-text.js';
import type { Cell, Row } from './types.js';

const ROLES = {
  year: /^(year|years|yyyy|yr|yy|jahr|ano|annee)$/,
  month: /^(month|mm|mo|mon|mth|monat|mes|mois)$/,
  day: /^(day|dd|dy|dayofmonth|tag|dia|jour)$/,
  dayOfYear: /^(doy|dayofyear|jday|julianday|julian|yday)$/,
  date: /^((obs|observation|sample|sampling|harvest)?date(time)?|timestamp|datum|fecha|yearmonth|yyyymm(dd)?)$/,
  id: /^((sub|subarea|sa|reach|rch)(id|no|number)?|id)$/,
  crop: /^(crop|cropname|cpnm)$/,
};

export type Role = keyof typeof ROLES;

export interface Column {
  index: number;
  /** As the file spells it. */
  title: string;
  /** The title without its unit, in lower-case letters and digits. */
  heading: string;
  unitText?: string;
  role?: Role;
}

export const squeezed = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export const quoted = (cell: Cell): string => `"${String(cell).replace(/\s+/g, ' ').slice(0, 40)}"`;

/** Longer text is prose, and is not searched for a unit. */
const LONGEST_TITLE = 200;

function splitUnit(title: string): [name: string, unitText?: string] {
  if (title.length > LONGEST_TITLE) return [title];
  const bracketed = /^(.+)[([{]([^()[\]{}]*)[)\]}]$/s.exec(title);
  if (bracketed) return [bracketed[1], bracketed[2].trim() || undefined];
  for (const gap of title.matchAll(/\s+in\s+|[\s_,.:/-]+/gi)) {
    const rest = title.slice(gap.index + gap[0].length);
    // "Flow_in" is more likely an inflow than inches.
    if (gap.index === 0 || /^in$/i.test(rest)) continue;
    // R's read.csv turns "Flow(m3/s)" into "Flow.m3.s.".
    const unitText = [rest, rest.replace(/\.+$/, '').replace(/[_.-]+/g, '/')].find(parseUnit);
    if (unitText) return [title.slice(0, gap.index), unitText];
  }
  return [title];
}

export function columnOf(cell: Cell, index: number): Column {
  const title = String(cell).replace(/\s+/g, ' ');
  const [name, unitText] = splitUnit(title);
  const roleOf = (text: string): Role | undefined =>
    (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(squeezed(text)));
  return { index, title, heading: squeezed(name), unitText, role: roleOf(name) ?? roleOf(title) };
}

export const isBlank = ({ cells }: Row): boolean => cells.every((cell) => cell === '');

/** A spreadsheet's ##### or #REF! in the first column is not a comment. */
export const isComment = ({ cells }: Row): boolean =>
  String(cells[0]).startsWith('#') && !(cells.length > 1 && /^#(#+|[A-Z/0]+[!?]?)$/.test(String(cells[0])));

export const tellsTime = ({ role }: Column): boolean => role !== undefined && role !== 'id' && role !== 'crop';

export function isDated({ cells }: Row, timeColumns: readonly Column[]): boolean {
  return timeColumns.some(({ index }) => /^-?\d/.test(String(cells[index])) || looksLikeDate(cells[index] ?? ''));
}

export interface Header {
  row: Row;
  columns: Column[];
  /** Whether dated rows follow it. */
  heads: boolean;
}

/** How many rows of titles and comments may stand above the header. */
export const HEADER_REACH = 200;

/** The row that names a date or year column and stands next above dated rows, perhaps with a row of units between. */
export function findHeader(allRows: readonly Row[]): Header | undefined {
  const rows = allRows.slice(0, HEADER_REACH).filter((row) => !isBlank(row));
  const namesTime = (row: Row): boolean => row.cells.length > 1 && row.cells.map(columnOf).some(tellsTime);
  let bare: Header | undefined;
  for (const [at, row] of rows.entries()) {
    if (row.cells.length < 2) continue;
    const columns = row.cells.map(columnOf);
    const [next, afterNext] = rows.slice(at + 1).filter((each) => !isComment(each));
    const timeColumns = columns.filter(tellsTime);
    if (timeColumns.length > 0) {
      const heads = (each?: Row): boolean => each !== undefined && isDated(each, timeColumns);
      if (heads(next) || (heads(afterNext) && (!namesTime(next) || isUnitRow(next, columns)))) {
        return { row, columns, heads: true };
      }
      bare ??= { row, columns, heads: false };
    } else if (next && !isComment(row) && !row.cells.some(looksLikeDate) && !namesTime(next)) {
      // A date column under any other name, or under none as a data frame's index.
      const dated = columns.filter(({ index }) => looksLikeDate(next.cells[index] ?? ''));
      if (dated.length !== 1 || !afterNext || !looksLikeDate(afterNext.cells[dated[0].index] ?? '')) continue;
      dated[0].role = 'date';
      return { row, columns, heads: true };
    }
  }
  return bare;
}

export const unbracketed = (cell: Cell): string => String(cell).replace(/^[([](.*)[)\]]$/, '$1');

/** Such as "yyyy, mm, dd, m3/s" or a row of "mm", which also read as names of date columns. */
function isUnitRow({ cells }: Row, columns: readonly Column[]): boolean {
  const isUnit = (cell: Cell): boolean => cell !== '-' && parseUnit(unbracketed(cell)) !== undefined;
  return cells.length <= columns.length && cells.some((cell, index) => !columns[index].role && isUnit(cell));
}
