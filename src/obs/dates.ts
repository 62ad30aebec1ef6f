import { InputError } from '../base/errors.js';
import { dateOf, dayOf, existingDay, isLeapYear, type Day, type Step } from '../series/calendar.js';
import { looksLikeDate, monthNamed, parseDate, type WrittenDate } from './date-text.js';
import { quoted, tellsTime, type Column, type Role } from './header.js';
import { claimedStep } from './step.js';
import type { Table } from './table.js';
import type { Cell, Reading, Row } from './types.js';

/** In APEX-CUTE's crop files, the year 9999 marks the average over all years. */
export const AVERAGE: Day = dayOf(9999, 1, 1);

export interface Dates {
  /** The first day of each row's date. */
  days: Day[];
  /** Whether the dates name days, months or years. */
  precision: Step;
}

const SHORT_YEAR = 'has no four-digit year, so the century is unknown. Write years with four digits, such as 1998.';

export function readDates(reading: Reading, table: Table, rows: readonly Row[]): Dates {
  const { file, notes } = reading;
  const { columns, read } = dateSource(file, table);
  const shown = ({ cells }: Row): string => quoted(columns.map(({ index }) => cells[index]).join(' '));
  const written = rows.map((row) => {
    const date = read(row.cells);
    if (typeof date === 'object') return date;
    const cure = /^"\d{5}([.,]\d+)?"$/.test(shown(row))
      ? "looks like a spreadsheet's serial number of a date. Format the column as dates and save again."
      : `under ${columns.map(({ title }) => title || 'the date').join(', ')} is not a date. Give each row its whole date, as 1998-01-31 or as numbers under Year, Month and Day.`;
    throw new InputError(`${shown(row)} ${date === 'short year' ? SHORT_YEAR : cure}`, { file, line: row.line });
  });
  const dayAt = dayPosition(reading, written, rows, shown);
  const precision = precisionOf(written[0]);
  const days = written.map((each, at) => {
    const { year, either } = each;
    const [month = 1, date = 1] = either ? [either[1 - dayAt], either[dayAt]] : [each.month, each.date];
    const day = year === 9999 && precision !== 'yearly' ? undefined : existingDay(year, month, date);
    if (day !== undefined && precisionOf(each) === precision) return day;
    const message =
      precisionOf(each) === precision
        ? `There is no date ${shown(rows[at])}${either ? ` with the ${dayAt ? 'month' : 'day'} first` : ''}. Correct the row${either ? ' or obs: { dates: ... }' : ''}.`
        : `${shown(rows[at])} is ${precisionOf(each)}, but ${shown(rows[0])} in line ${rows[0].line} is ${precision}. Keep to one step in a file.`;
    throw new InputError(message, { file, line: rows[at].line });
  });
  const inUtc = rows[written.findIndex(({ utcTime }) => utcTime)];
  if (inUtc) {
    const message = `${shown(inUtc)} is a time in UTC. Its date is taken as written; check that it is the local day.`;
    notes.push({ message, line: inUtc.line });
  }
  return { days, precision };
}

function precisionOf({ month, date, either }: WrittenDate): Step {
  if (either || date !== undefined) return 'daily';
  return month === undefined ? 'yearly' : 'monthly';
}

/** Also "2.0", as a data frame with gaps writes whole numbers. */
export const wholeNumber = (cell: Cell): number => Number(/^(\d+)([.,]0*)?$/.exec(String(cell))?.[1]);

interface DateSource {
  columns: Column[];
  read: (cells: readonly Cell[]) => ReturnType<typeof parseDate>;
}

function dateSource(file: string, { columns, rows, headerLine }: Table): DateSource {
  const refuse = (message: string): never => {
    throw new InputError(message, { file, line: headerLine });
  };
  const only = (role: Role): Column | undefined => {
    const [first, second] = columns.filter((column) => column.role === role);
    return second ? refuse(`Both ${first.title} and ${second.title} could date the rows. Rename one.`) : first;
  };
  const [year, month, day, dayOfYear] = (['year', 'month', 'day', 'dayOfYear'] as const).map(only);
  const holdsDates = ({ index }: Column): boolean => looksLikeDate(rows[0].cells[index]);
  const isComplete = year && month && day && ![year, month, day].some(holdsDates);
  const date = isComplete ? undefined : (only('date') ?? columns.filter(tellsTime).findLast(holdsDates));
  if (date) return { columns: [date], read: (cells) => parseDate(cells[date.index]) };
  if (!year) return refuse('No column gives the year. Add a Year column, or a Date column with dates as 1998-01-31.');
  if (day && !month && !dayOfYear) {
    refuse(`There is ${day.title} but no Month. Add a Month column, or name it DOY if it is the day of the year.`);
  }
  const ordinal = isComplete ? undefined : dayOfYear;
  const read: DateSource['read'] = (cells) => {
    const digits = /^(\d+)([.,]0{0,2})?$/.exec(String(cells[year.index]).replace(/^(\d)[.,\s](?=\d{3}$)/, '$1'))?.[1];
    if (digits?.length !== 4) return digits && digits.length < 4 ? 'short year' : undefined;
    if (ordinal) return ordinalDate(Number(digits), wholeNumber(cells[ordinal.index]));
    const written = {
      year: Number(digits),
      month: month && (wholeNumber(cells[month.index]) || monthNamed(String(cells[month.index])) || NaN),
      date: day && wholeNumber(cells[day.index]),
    };
    return Number.isNaN(written.month) || Number.isNaN(written.date) ? undefined : written;
  };
  return { columns: (ordinal ? [year, ordinal] : [year, month, day]).filter((each) => each !== undefined), read };
}

function ordinalDate(year: number, ordinal: number): WrittenDate | undefined {
  if (!(ordinal >= 1 && ordinal <= (isLeapYear(year) ? 366 : 365))) return undefined;
  return dateOf(dayOf(year, 1, ordinal));
}

/** Whether the day is the first (0) or the second (1) number of dates like 01/02/2024. */
function dayPosition(
  reading: Reading,
  written: readonly WrittenDate[],
  rows: readonly Row[],
  shown: (row: Row) => string,
): number {
  const { file, settings } = reading;
  const rowWhere = (test: (pair: [number, number]) => boolean): Row | undefined =>
    rows[written.findIndex(({ either }) => either && test(either))];
  if (settings.dates === 'dmy' || settings.dates === 'mdy') return settings.dates === 'dmy' ? 0 : 1;
  const [dayFirst, monthFirst] = [0, 1].map((at) => rowWhere((pair) => pair[at] > 12));
  if (dayFirst && monthFirst) {
    throw new InputError(
      `${shown(dayFirst)} has the day first, but ${shown(monthFirst)} in line ${monthFirst.line} has the month first. Write all dates one way, best as 1998-01-31.`,
      { file, line: dayFirst.line },
    );
  }
  // A spreadsheet in the wrong locale turns only days 1 to 12 into dates, with day and month swapped.
  const converted = rows[written.findIndex(({ either }) => !either)];
  const typed = dayFirst ?? monthFirst;
  if (typed && converted) {
    throw new InputError(
      `${shown(converted)} is written another way than ${shown(typed)} in line ${typed.line}. A spreadsheet may have swapped its day and month. Check that it has not, then set obs: { dates: ${dayFirst ? 'dmy' : 'mdy'} }.`,
      { file, line: converted.line },
    );
  }
  if (typed) return dayFirst ? 0 : 1;
  const doubtful = rowWhere(([first, second]) => first !== second);
  if (!doubtful) return 0;
  // In a monthly file, the number that is always 1 is the day.
  const alwaysOne = [0, 1].find((at) => !rowWhere((pair) => pair[at] !== 1));
  if (alwaysOne !== undefined && !converted && claimedStep(reading) === 'monthly') return alwaysOne;
  throw new InputError(
    `${shown(doubtful)} could have the day or the month first. Say which: obs: { dates: dmy } or obs: { dates: mdy }.`,
    { file, line: doubtful.line },
  );
}
