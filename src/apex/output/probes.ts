// What a study wants of each run, as plain data that can be sent to another machine, and how it is worked out.
import { lengthOf, stepAround, wholeSteps, type Period } from '../../series/calendar.js';
import { aggregate, type Aggregation } from '../../series/pairing.js';
import { dailyFactor, UNITS, type Unit } from '../../series/units.js';
import type { Dataset } from '../dataset.js';
import type { Calendar, Reading, Table } from './read.js';

interface SeriesProbe {
  kind: 'series';
  reading: Reading;
  fileUnit: Unit;
  unit: Unit;
  areaHa: number;
  aggregation: Aggregation;
  /** The days of each point. */
  points: Period[][];
}

/** For each point, the mean of a crop's harvests in its years, over the given subareas. */
interface HarvestProbe {
  kind: 'harvest';
  crop: string;
  ids: number[];
  /** Of ACY. Without one, the yield: grain and forage. */
  column?: string;
  factor: number;
  points: Period[][];
}

export type Probe =
  | SeriesProbe
  | HarvestProbe
  | { kind: 'baseflow'; period: Period }
  | { kind: 'annual'; column: string; period: Period };

const YIELD = ['YLDG', 'YLDF'];
const DAYS_A_YEAR = 365.25;
const watershed = (column: string): Reading => ({ file: 'DWS', columns: [column] });

export function readingsOf(probe: Probe): Reading[] {
  switch (probe.kind) {
    case 'series':
      return [probe.reading];
    case 'harvest':
      return probe.ids.flatMap((id) =>
        [YIELD, probe.column ? [probe.column] : YIELD].map((columns): Reading => ({
          file: 'ACY',
          id,
          crop: probe.crop,
          ofCrop: 'sum',
          columns,
        })),
      );
    case 'baseflow':
      return [watershed('Q'), watershed('WYLD')];
    case 'annual':
      return [watershed(probe.column)];
  }
}

export const periodsOf = (probe: Probe): Period[] => ('points' in probe ? probe.points.flat() : [probe.period]);

/** The columns of RCH whose monthly rows are known to agree with the daily ones. */
const SOUND_BY_MONTH = ['WYLO', 'QO', 'YO', 'YONO', 'NO3O', 'YOPO', 'QPO'];

/** Monthly rows will do where every point is made of whole months of RCH, or of harvests. */
export function allowsMonthlyOutput(probe: Probe): boolean {
  if (probe.kind !== 'series') return probe.kind === 'harvest';
  const isWhole = ({ from, to }: Period): boolean =>
    stepAround(from, 'monthly').from === from && stepAround(to, 'monthly').to === to;
  const { file, columns } = probe.reading;
  if (file !== 'RCH') return file === 'ACY';
  return columns.every((column) => SOUND_BY_MONTH.includes(column)) && periodsOf(probe).every(isWhole);
}

export const constraintUnit = (name: string): string => ({ rto_bf: 'mm/mm', pet: 'mm/yr' })[name] ?? 't/ha';

/** `name` is rto_bf, pet or a crop. */
export function constraintProbe(dataset: Dataset, name: string, period: Period): Probe {
  if (name === 'rto_bf') return { kind: 'baseflow', period };
  if (name === 'pet') return { kind: 'annual', column: 'PET', period };
  const growers = dataset.subareas.filter(({ schedule }) => schedule.crops.some((crop) => crop.name === name));
  return { kind: 'harvest', crop: name, ids: growers.map(({ id }) => id), factor: 1, points: [[period]] };
}

function spreadOverDays(table: Table, period: Period, isRate: boolean): Table {
  const values = table.values.slice();
  for (const month of wholeSteps(period, 'monthly')) {
    const first = month.from - table.from;
    values.fill(values[first] / (isRate ? 1 : lengthOf(month)), first, first + lengthOf(month));
  }
  return { ...table, values };
}

function seriesValues(probe: SeriesProbe, table: Table, calendar: Calendar): number[] {
  // RCH prints four digits of the area. Where the dataset's routing gives another area, APEX knows best.
  const areaHa = table.areaHa && Math.abs(table.areaHa / probe.areaHa - 1) > 1e-3 ? table.areaHa : probe.areaHa;
  const factor = dailyFactor(probe.fileUnit, probe.unit, areaHa);
  if (probe.reading.file === 'ACY') return probe.points.map(([year]) => table.values[year.from - table.from] * factor);
  const daily = calendar.monthly ? spreadOverDays(table, calendar.period, UNITS[probe.fileUnit].rate === true) : table;
  return probe.points.map((spans) => aggregate(daily, spans, probe.aggregation) * factor);
}

/** A crop that was sown and not harvested in a year has a row of yield 0, which must not pull the mean down. */
function meanHarvest(tables: readonly Table[], [period]: Period[]): number {
  let [total, count] = [0, 0];
  for (let i = 0; i < tables.length; i += 2) {
    for (const year of wholeSteps(period, 'yearly')) {
      const index = year.from - tables[i].from;
      if (!(tables[i].values[index] > 0)) continue;
      total += tables[i + 1].values[index];
      count++;
    }
  }
  return count === 0 ? 0 : total / count;
}

/** `tables` answer `readingsOf(probe)`. Only a year in which ACY has no row for the crop can come out as NaN. */
export function measure(probe: Probe, tables: readonly Table[], calendar: Calendar): number[] {
  switch (probe.kind) {
    case 'series':
      return seriesValues(probe, tables[0], calendar);
    case 'harvest':
      return probe.points.map((spans) => meanHarvest(tables, spans) * probe.factor);
    case 'baseflow': {
      const [runoff, waterYield] = tables.map((table) => aggregate(table, [probe.period], 'sum'));
      return [waterYield > 0 ? 1 - runoff / waterYield : 0];
    }
    case 'annual': {
      const years = wholeSteps(probe.period, 'yearly');
      const isWhole = years[0]?.from === probe.period.from && years.at(-1)?.to === probe.period.to;
      return [
        aggregate(tables[0], [probe.period], 'sum') / (isWhole ? years.length : lengthOf(probe.period) / DAYS_A_YEAR),
      ];
    }
  }
}
