import { InputError } from '../base/errors.js';
import { listOf } from '../base/text.js';
import type { Step } from '../series/calendar.js';
import { parseUnit, type Unit } from '../series/units.js';
import { quoted, squeezed, type Column } from './header.js';
import type { Table } from './table.js';
import type { ObsRequest, Reading } from './types.js';

export const valueColumns = ({ columns }: Table): Column[] =>
  columns.filter(({ role, title }) => !role && title !== '' && !/^unnamed: ?\d+$/i.test(title));

/** The columns that may hold the quantity, in groups of one heading, the preferred heading first. */
export function matchingColumns(table: Table, { settings: { column }, headings }: ObsRequest): Column[][] {
  const tests: ((each: Column) => boolean)[] =
    column === undefined
      ? headings.map((name) => (each) => each.heading === name)
      : [
          ({ title }) => title === column.trim(),
          ({ title }) => squeezed(title) === squeezed(column),
          ({ heading }) => heading === squeezed(column),
        ];
  const groups = tests.map((test) => valueColumns(table).filter(test)).filter((group) => group.length > 0);
  return column === undefined ? groups : groups.slice(0, 1);
}

export interface StatedUnit {
  unit: Unit;
  /** The step of a unit such as t/ha/yr, which is t/ha only in a yearly file. */
  per?: Step;
}

const PER: [Step, RegExp][] = [
  ['daily', /(\/|\sper\s)\s*(d|day)$/i],
  ['monthly', /(\/|\sper\s)\s*(mo|mon|month)$/i],
  ['yearly', /(\/|\sper\s)\s*(y|yr|year|a)$/i],
];

function statedUnit(text: string | undefined, units: readonly Unit[]): StatedUnit | undefined {
  if (text === undefined) return undefined;
  const plain = text.replace(/^(k?g)[\s-]?[NP]\b/, '$1');
  const unit = parseUnit(plain);
  if (unit && units.includes(unit)) return { unit };
  const [per, ending] = PER.find(([, each]) => each.test(plain)) ?? [];
  const amount = ending && parseUnit(plain.replace(ending, ''));
  return amount && units.includes(amount) ? { unit: amount, per } : undefined;
}

/** Of columns that have the quantity's heading and some values, the one in the preferred unit. */
export function chooseColumn(
  { file, settings }: Reading,
  { headerLine }: Table,
  candidates: readonly Column[],
  units: readonly Unit[],
): StatedUnit & { column: Column } {
  const refuse = (message: string): never => {
    throw new InputError(message, { file, line: headerLine });
  };
  const set = statedUnit(settings.unit, units);
  if (settings.unit !== undefined && !set) {
    refuse(`obs: { unit: ${quoted(settings.unit)} } is not a unit of this output. Use one of ${listOf(units)}.`);
  }
  const unstated = set ?? (units.includes('m2/m2') ? { unit: 'm2/m2' as const } : undefined);
  const usable = candidates
    .flatMap((column) => {
      const stated = column.unitText === undefined ? unstated : statedUnit(column.unitText, units);
      return stated && (!set || set.unit === stated.unit) ? [{ ...stated, column }] : [];
    })
    .sort((a, b) => units.indexOf(a.unit) - units.indexOf(b.unit));
  const [best, rival] = usable;
  if (rival?.unit === best?.unit && rival) {
    const { title } = best.column;
    const cure = title === rival.column.title ? 'Rename one.' : `Choose one: obs: { column: ${quoted(title)} }.`;
    refuse(`Both ${title} and ${rival.column.title} hold this output. ${cure}`);
  }
  if (best) return best;

  const { title, unitText } = candidates[0];
  if (unitText === undefined) {
    return refuse(
      `The column ${title} states no unit. Head it ${title}(${units[0]}), or set obs: { unit: ${units[0]} }, with whichever of ${listOf(units)} is right.`,
    );
  }
  return refuse(
    statedUnit(unitText, units)
      ? `obs: { unit: ${settings.unit} } contradicts the column ${title}, which is in ${unitText}. Remove the setting, or correct the header.`
      : `The column ${title} is in ${quoted(unitText)}, which is not a unit of this output. Give the values in one of ${listOf(units)}, and name that unit in the header.`,
  );
}
