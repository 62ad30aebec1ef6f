// The RCH file. As in APEX's, a row starts with one more field than the header and ends with a value without a name.
import type { Calendar } from './calendar.js';
import { headings, Printer, titledPrinter } from './printer.js';
import type { Variable } from './subarea.js';
import { areaOf, carried, type Reach, type Simulation } from './watershed.js';

const M3_PER_MM_HA = 10;
const SECONDS_A_DAY = 86_400;
/** Where the year and the first value start in a row. */
const [DATE_AT, VALUES_AT] = [11, 38];

/** A column without variables is a process that the demo lacks, and is zero. */
// prettier-ignore
const COLUMNS: [name: string, side: 'inflow' | 'outflow', ...variables: Variable[]][] = [
  ['QIm3/s', 'inflow', 'Q'], ['QOm3/s', 'outflow', 'Q'], ['WYLIm3/s', 'inflow', 'WYLD'], ['WYLOm3/s', 'outflow', 'WYLD'],
  ['ETm3/s', 'outflow'], ['FPFm3/s', 'outflow'], ['YIt', 'inflow', 'Y'], ['YOt', 'outflow', 'Y'],
  ['YONOkg', 'outflow', 'YN'], ['YOPOkg', 'outflow', 'YP'], ['NO3Okg', 'outflow', 'QN', 'RSFN', 'QNH4'], ['NH4Okg', 'outflow'],
  ['NO2Okg', 'outflow'], ['QPOkg', 'outflow', 'QP'], ['QPSOg', 'outflow', 'QPST'], ['YPSOg', 'outflow', 'YPST'],
];
const IS_RATE = COLUMNS.map(([name]) => name.endsWith('m3/s'));

interface ReachTable {
  id: number;
  position: number;
  areaHa: number;
  /** The daily values of COLUMNS, and last the day's outflow in m³. One that is zero throughout is empty. */
  columns: Float64Array[];
}

function tableOf(reach: Reach, index: number, days: number): ReachTable {
  const columns = COLUMNS.map(([, side, ...variables], i) =>
    variables.length * reach[side].length === 0
      ? new Float64Array(0)
      : carried(reach[side], variables, days, IS_RATE[i] ? M3_PER_MM_HA / SECONDS_A_DAY : 1),
  );
  columns.push(carried(reach.outflow, ['WYLD'], days, M3_PER_MM_HA));
  return { id: reach.id, position: index + 1, areaHa: areaOf(reach.outflow), columns };
}

function startRow(printer: Printer, label: string, table: ReachTable, third: number, fourth: number): void {
  printer.text(label);
  printer.fixed(table.id, 6);
  printer.fixed(third, 9);
  printer.fixed(fourth, 6);
  printer.scientific(table.areaHa);
}

function sumOf(values: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let day = from, end = Math.min(to, values.length); day < end; day++) sum += values[day];
  return sum;
}

/** Rates are averaged over the days from `from` up to `to`; loads are added up and divided by `years`. */
function printSummary(printer: Printer, { columns }: ReachTable, from: number, to: number, years = 1): void {
  columns.forEach((values, i) => printer.scientific(sumOf(values, from, to) / (IS_RATE[i] ? to - from : years)));
  printer.line();
}

/** Writes a column's values over the zeros that stand at `start` and every `stride` characters after it. */
function overprint(printer: Printer, values: Float64Array, start: number, stride: number): void {
  for (let day = 0, days = values.length; day < days; day++) {
    if (values[day] === 0) continue;
    printer.seek(start + day * stride);
    printer.scientific(values[day]);
  }
}

/** Most values are zero on most days, so every day starts as a copy of one that is all zeros. */
function printDays(printer: Printer, tables: readonly ReachTable[], calendar: Calendar): void {
  const blank = new Printer();
  for (const table of tables) {
    startRow(blank, 'REACH', table, 0, 0);
    table.columns.forEach(() => blank.scientific(0));
    blank.line();
  }
  const stride = blank.printed.length;
  const first = printer.repeat(blank.printed, calendar.length);
  const width = stride / tables.length;
  const bytes = printer.printed;
  const end = printer.seek(first);
  for (let day = 0, at = first + DATE_AT; day < calendar.length; day++, at += stride) {
    printer.seek(at);
    printer.fixed(calendar[day].year, 9);
    printer.fixed(calendar[day].dayOfYear, 6);
    for (let other = at + width; other < at + stride; other += width) bytes.copyWithin(other, at, at + 15);
  }
  tables.forEach(({ columns }, row) =>
    columns.forEach((values, i) => overprint(printer, values, first + row * width + VALUES_AT + 12 * i, stride)),
  );
  printer.seek(end);
}

function printMonths(printer: Printer, tables: readonly ReachTable[], calendar: Calendar): void {
  let from = 0;
  calendar.forEach(({ year, month }, day) => {
    if (calendar[day + 1]?.month === month) return;
    for (const table of tables) {
      startRow(printer, 'REACH', table, year, month);
      printSummary(printer, table, from, day + 1);
    }
    from = day + 1;
  });
}

export function reachFile({ inputs, reaches }: Simulation): Buffer {
  const { calendar } = inputs;
  const printer = titledPrinter(inputs.name);
  printer.line(`      RCID      GIS  TIME${headings(['WSAha', ...COLUMNS.map(([name]) => name)], 12)}`);
  // APEX routes nothing when there is one subarea.
  if (reaches.length === 1) return printer.printed;
  const tables = reaches.map((reach, i) => tableOf(reach, i, calendar.length)).sort((a, b) => a.id - b.id);
  (inputs.dailyReaches ? printDays : printMonths)(printer, tables, calendar);
  const years = calendar.at(-1)!.year - calendar[0].year + 1;
  for (const table of tables) {
    startRow(printer, 'AVEAN', table, table.position, years);
    printSummary(printer, table, 0, calendar.length, years);
  }
  return printer.printed;
}
