import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { wholeNumber } from './dates.js';
import { quoted, type Column } from './header.js';
import type { Table } from './table.js';
import type { ObsRequest, Row } from './types.js';

/** A bare "ID" may also number the rows or name a gauge. */
function holdsSubareas({ rows, columns }: Table, { heading, index }: Column): boolean {
  if (heading !== 'id') return true;
  const ids = rows.map(({ cells }) => wholeNumber(cells[index]));
  const repeats = new Set(ids).size < ids.length;
  return ids.every((id) => id <= LIMITS.subareas) && (repeats || columns.some(({ role }) => role === 'crop'));
}

/** The rows of one subarea or reach and one crop, as far as the table tells them apart. */
export function selectRows(file: string, table: Table, { id, crop }: ObsRequest): Row[] {
  const idColumns = table.columns.filter((column) => column.role === 'id' && holdsSubareas(table, column));
  const named = idColumns.filter(({ heading }) => heading !== 'id');
  if (named.length > 1) {
    throw new InputError(`Both ${named[0].title} and ${named[1].title} could give the objective's id. Rename one.`, {
      file,
      line: table.headerLine,
    });
  }
  const idColumn: Column | undefined = named[0] ?? idColumns[0];
  const cropColumn = table.columns.find(({ role }) => role === 'crop');
  return table.rows.filter(({ cells, line }) => {
    const refuse = ({ index, title }: Column, what: string): never => {
      throw new InputError(`${quoted(cells[index])} under ${title} is not ${what}. Give each row one.`, { file, line });
    };
    if (idColumn) {
      const found = wholeNumber(cells[idColumn.index]);
      if (Number.isNaN(found)) refuse(idColumn, 'the number of a subarea or reach');
      if (found !== id) return false;
    }
    if (!cropColumn || crop === undefined) return true;
    const name = String(cells[cropColumn.index]);
    if (!/\p{L}/u.test(name)) refuse(cropColumn, "a crop's name, such as CORN");
    return name.toUpperCase() === crop.toUpperCase();
  });
}
