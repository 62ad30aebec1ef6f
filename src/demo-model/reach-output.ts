// The RCH file. As in APEX's, a row starts with one more field than the header and ends with a value without a name.
import type { Calendar } from './calendar.js';
import { headings, titledPrinter, type Printer } from './printer.js';
import type { Variable } from './subarea.js';
import { areaOf, carried, type Reach, type Simulation } from './watershed.js';

const M3_PER_MM_HA = 10;
const SECONDS_A_DAY = 86_400;

/** A column without variables is a process that the demo lacks, and is zero. */
// prettier-ignore
const COLUMNS: [name: string, side: 'inflow' | 'outflow', ...variables: Variable[]][] = [
  ['QIm3/s', 'inflow', 'Q'], ['QOm3/s', 'outflow', 'Q'], ['WYLIm3/s', 'inflow', 'WYLD'], ['WYLOm3/s', 'outflow', 'WYLD'],
  ['ETm3/s', 'outflow'], ['FPFm3/s', 'outflow'], ['YIt', 'inflow', 'Y'], ['YOt', 'outflow', 'Y'],
  ['YONOkg', 'outflow', 'YN'], ['YOPOkg', 'outflow', 'YP'], ['NO3Okg', 'outflow', 'QN', 'RSFN'], ['NH4Okg', 'outflow', 'QNH4'],
  ['NO2Okg', 'outflow'], ['QPOkg', 'outflow', 'QP'], ['QPSOg', 'outflow', 'QPST'], ['YPSOg', 'outflow', 'YPST'],
];
const IS_RATE = COLUMNS.map(([name]) => name.endsWith('m3/s'));

interface ReachTable {
  id: number;
  position: number;
  areaHa: number;
  /** The daily values of COLUMNS, and last the day's outflow in m³. */
  columns: Float64Array[];
}

function tableOf(reach: Reach, index: number, days: number): ReachTable {
  const columns = COLUMNS.map(([, side, ...variables], i) =>
    carried(reach[side], variables, days, IS_RATE[i] ? M3_PER_MM_HA / SECONDS_A_DAY : 1),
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
  for (let day = from; day < to; day++) sum += values[day];
  return sum;
}

/** Rates are averaged over the days from `from` up to `to`; loads are added up and divided by `years`. */
function printSummary(printer: Printer, { columns }: ReachTable, from: number, to: number, years = 1): void {
  columns.forEach((values, i) => printer.scientific(sumOf(values, from, to) / (IS_RATE[i] ? to - from : years)));
  printer.line();
}

function printDay(printer: Printer, table: ReachTable, calendar: Calendar, day: number): void {
  startRow(printer, 'REACH', table, calendar[day].year, calendar[day].dayOfYear);
  for (let i = 0; i < table.columns.length; i++) printer.scientific(table.columns[i][day]);
  printer.text('\r\n');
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
  if (inputs.dailyReaches) {
    printer.reserve((calendar.length + 1) * tables.length * 12 * (COLUMNS.length + 5));
    for (let day = 0; day < calendar.length; day++) for (const table of tables) printDay(printer, table, calendar, day);
  } else {
    printMonths(printer, tables, calendar);
  }
  const years = calendar.at(-1)!.year - calendar[0].year + 1;
  for (const table of tables) {
    startRow(printer, 'AVEAN', table, table.position, years);
    printSummary(printer, table, 0, calendar.length, years);
  }
  return printer.printed;
}
