import type { Cell } from './types.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** 1 for "Jan" or "January". */
export function monthNamed(word: string): number | undefined {
  const start = word.toLowerCase().replace(/\.$/, '');
  return (start.length >= 3 && MONTHS.findIndex((name) => name.startsWith(start)) + 1) || undefined;
}

/** A date as written. `either` holds the day and month of 01/02/2024, whose order the one cell does not tell. */
export interface WrittenDate {
  year: number;
  month?: number;
  date?: number;
  either?: [number, number];
  /** It has a time other than midnight in UTC, so the local day may be another. */
  utcTime?: boolean;
}

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const CLOCK = /(?:T|,?\s+)(\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?)\s*([ap]m)?\s*(z|[a-z]{3,4}|[+-]\d\d(?::?\d\d)?)?$/i;
const LONGEST_DATE = 60;

export function parseDate(cell: Cell): WrittenDate | 'short year' | undefined {
  const text = String(cell);
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (iso) return { year: Number(iso[1]), month: Number(iso[2]), date: Number(iso[3]) };
  if (text.length > LONGEST_DATE) return undefined;
  const clock = CLOCK.exec(text);
  const written = parseDay(text.slice(0, clock?.index).replace(WEEKDAY, ''));
  const isUtcTime = clock && /[1-9]/.test(clock[1]) && /^(z|utc|gmt|\+00:?(00)?)$/i.test(clock[3] ?? '');
  return isUtcTime && typeof written === 'object' ? { ...written, utcTime: true } : written;
}

function parseDay(text: string): WrittenDate | 'short year' | undefined {
  // The century keeps 980101 from being January of the year 9801.
  const packed = /^((?:18|19|20|21)\d\d)(\d\d)(\d\d)?$/.exec(text);
  const parts = packed
    ? packed.slice(1).filter(Boolean)
    : text
        .replace(/(\d)(st|nd|rd|th)\b/i, '$1')
        .split(/[\s,./年月日\u2010-\u2015\u2212-]+|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)/i)
        .filter(Boolean);
  const numbers = parts.filter((part) => /^(\d\d?|\d{4})$/.test(part));
  const named = parts.map(monthNamed).filter((month) => month !== undefined);
  if (parts.length > 3 || named.length > 1 || numbers.length + named.length < parts.length) return undefined;
  const years = numbers.filter((part) => part.length === 4);
  if (years.length === 0) return parts.length === 3 || (named.length && numbers.length) ? 'short year' : undefined;
  if (years.length > 1) return undefined;
  const year = Number(years[0]);
  const [first, second] = numbers.filter((part) => part.length < 4).map(Number);
  if (named.length) return { year, month: named[0], date: first };
  // 1998.1 is a decimal year, or October with its zero dropped.
  if (/^\d{4}[.,]\d+$/.test(text)) return undefined;
  if (second === undefined || parts[0] === years[0]) return { year, month: first, date: second };
  return parts[2] === years[0] ? { year, either: [first, second] } : undefined;
}

/** Text that no one would take for a plain number. */
export function looksLikeDate(cell: Cell): boolean {
  return !/^[-+]?[\d\s]*[.,]?\d*$/.test(String(cell).slice(0, LONGEST_DATE)) && parseDate(cell) !== undefined;
}
