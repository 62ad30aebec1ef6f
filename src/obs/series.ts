import { InputError } from '../base/errors.js';
import { plural } from '../base/text.js';
import { stepAround, stepLabel, type Day, type Step } from '../series/calendar.js';
import { chooseColumn, matchingColumns } from './columns.js';
import { AVERAGE, readDates } from './dates.js';
import { selectRows } from './selection.js';
import { stepOf } from './step.js';
import type { Table } from './table.js';
import type { Observations, ObsRequest, Reading } from './types.js';
import { missingTest, readValues } from './values.js';

/** The requested quantity from one file's table, or undefined if it has no values of it. */
export function observationsIn(file: string, table: Table, request: ObsRequest): Observations | undefined {
  const { settings } = request;
  const reading: Reading = { file, settings, notes: [...table.notes] };
  const rows = selectRows(file, table, request);
  const isMissing = missingTest(settings);
  const candidates = matchingColumns(table, request)
    .map((group) => group.filter(({ index }) => rows.some(({ cells }) => !isMissing(cells[index]))))
    .find((group) => group.length > 0);
  if (!candidates) return undefined;
  const { column, unit, per } = chooseColumn(reading, table, candidates, request.units);
  const measured = readValues(reading, table, rows, column);
  if (measured.size === 0) return undefined;

  // Rows without a value still show the order of day and month, and the step.
  const { days, precision } = readDates(reading, table, rows);
  const step = stepOf(reading, days, precision, rows);
  if (per && per !== step) {
    throw new InputError(
      `The unit of ${column.title} is a ${per} amount, but the rows are ${step}. Give each row's own total, in ${unit}.`,
      { file, line: table.headerLine },
    );
  }
  const entries = new Map<Day, Entry[]>();
  for (const [at, row] of rows.entries()) {
    const value = measured.get(row);
    if (value === undefined) continue;
    const { from } = stepAround(days[at], step);
    if (!entries.has(from)) entries.set(from, []);
    entries.get(from)!.push({ value, line: row.line });
  }
  const values = settled(reading, entries, step);
  const average = values.get(AVERAGE);
  values.delete(AVERAGE);
  const namesCrops = table.columns.some(({ role }) => role === 'crop');
  return {
    path: file,
    column: column.title,
    unit,
    series: { step, values },
    average,
    namesCrops,
    notes: reading.notes,
  };
}

interface Entry {
  value: number;
  line: number;
}

/** One value a date, in the order of the dates. */
function settled({ file, settings, notes }: Reading, entries: Map<Day, Entry[]>, step: Step): Map<Day, number> {
  const values = new Map<Day, number>();
  const repeats: number[] = [];
  const conflicts: number[] = [];
  for (const [day, all] of [...entries].sort(([a], [b]) => a - b)) {
    const [first] = all;
    const other = all.find(({ value }) => value !== first.value);
    values.set(day, first.value);
    if (!other) {
      if (all.length > 1) repeats.push(all[1].line);
      continue;
    }
    if (!settings.duplicates) {
      throw new InputError(
        `${stepLabel(day, step)} has two values: ${other.value} here and ${first.value} in line ${first.line}. Remove one, or set obs: { duplicates: first }, last or mean.`,
        { file, line: other.line },
      );
    }
    conflicts.push(other.line);
    const mean = all.reduce((sum, { value }) => sum + value / all.length, 0);
    values.set(day, { first: first.value, last: all.at(-1)!.value, mean }[settings.duplicates]);
  }
  if (repeats.length > 0) {
    const message = `The same value is repeated for ${plural(repeats.length, 'date')}, and counts once.`;
    notes.push({ message, line: repeats[0] });
  }
  if (conflicts.length > 0) {
    const message = `Values differ for ${plural(conflicts.length, 'date')}. The ${settings.duplicates} is taken, as obs: { duplicates: ${settings.duplicates} } asks.`;
    notes.push({ message, line: conflicts[0] });
  }
  return values;
}
