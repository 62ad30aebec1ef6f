import { basename, join, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { FolderIndex, isFile, namesIn } from '../base/files.js';
import { didYouMean, listOf } from '../base/text.js';
import { matchingColumns, valueColumns } from './columns.js';
import { quoted } from './header.js';
import { observationsIn } from './series.js';
import { readTable, type Table } from './table.js';
import type { Observations, ObsRequest, ObsSettings } from './types.js';

export type { Observations, ObsRequest, ObsSettings };

const EXTENSIONS = ['.csv', '.txt', '.tsv', '.xlsx'];

/** The names of a folder's tables, without hidden files and Excel's lock files. */
export function observationFiles(folder: string): string[] {
  const isTable = (name: string): boolean => EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));
  return namesIn(folder).filter((name) => isTable(name) && !/^(\.|~\$)/.test(name) && isFile(join(folder, name)));
}

function pathsOf(index: FolderIndex, names: readonly string[]): string[] {
  return names
    .flatMap((name) => index.find(name) ?? [])
    .map((name) => join(index.root, name))
    .filter(isFile);
}

function namedFile(folder: string, name: string): string {
  // macOS spells an accented letter as two characters, and other systems as one.
  const spellings = [name, name.normalize('NFC'), name.normalize('NFD')];
  const names = ['', ...EXTENSIONS].flatMap((extension) => spellings.map((each) => each + extension));
  const [path] = pathsOf(new FolderIndex(folder), names);
  if (path) return path;
  if (isFile(resolve(folder, name))) return resolve(folder, name);
  throw new InputError(
    `There is no such file.${didYouMean(name, observationFiles(folder))} Put it in ${basename(folder)}, or correct obs: { file: ... }.`,
    { file: join(folder, name) },
  );
}

/** From the first of the candidate files that has values of the quantity, or undefined if none has. */
export async function findObservations(request: ObsRequest): Promise<Observations | undefined> {
  const { folder, names, settings } = request;
  const index = new FolderIndex(folder);
  const spellings = (name: string): string[] => EXTENSIONS.map((extension) => name + extension);
  const groups =
    settings.file === undefined
      ? names.map((name) => pathsOf(index, spellings(name)))
      : [[namedFile(folder, settings.file)]];
  const lacking: [string, Table][] = [];
  for (const paths of groups) {
    for (const path of paths) {
      const table = await readTable(path, settings.sheet);
      if (matchingColumns(table, request).length === 0) {
        lacking.push([path, table]);
        continue;
      }
      const found = observationsIn(path, table, request);
      if (!found) continue;
      for (const twin of paths.slice(paths.indexOf(path) + 1).map((each) => basename(each))) {
        found.notes.push({ message: `${twin} is there too, and is not read. To read it, set obs: { file: ${twin} }.` });
      }
      return found;
    }
  }
  if (lacking.length > 0 && lacking.length === groups.flat().length) throw noColumn(request, lacking);
  return undefined;
}

function noColumn({ settings, headings, units }: ObsRequest, lacking: readonly [string, Table][]): InputError {
  const titles = (table: Table): string[] => valueColumns(table).map(({ title }) => title);
  const lists = lacking.map(([path, table]) => `${basename(path)} has ${listOf(titles(table), 24) || 'only dates'}.`);
  const [file, table] = lacking[0];
  const wanted =
    settings.column === undefined
      ? `No column is headed ${headings.join(' or ')}.`
      : `There is no column ${quoted(settings.column)}.${didYouMean(settings.column, titles(table))}`;
  return new InputError(
    `${wanted} ${lists.join(' ')} Choose one with obs: { column: ... }, or head it ${headings[0]}(${units[0]}).`,
    { file, line: table.headerLine },
  );
}

/** The titles of the value columns of `settings.file`. */
export async function columnsOf(folder: string, settings: ObsSettings): Promise<string[]> {
  if (settings.file === undefined) return [];
  const table = await readTable(namedFile(folder, settings.file), settings.sheet);
  return valueColumns(table).map(({ title }) => title);
}
