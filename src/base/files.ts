import { readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { errorCode, InputError } from './errors.js';
import { byteSize } from './text.js';

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

export function namesIn(folder: string): string[] {
  return isFolder(folder) ? readdirSync(folder).sort() : [];
}

/** Finds names under a folder as Windows would: in any letter case, with either slash. */
export class FolderIndex {
  private readonly listings = new Map<string, Map<string, string>>();

  constructor(readonly root: string) {}

  /** The path below the root as it is spelt on disk. An exact spelling wins over another case. */
  find(name: string): string | undefined {
    const parts: string[] = [];
    for (const part of name.split(/[\\/]/).filter((each) => each !== '.')) {
      const listing = this.listing(join(this.root, ...parts));
      const found = listing.get(`=${part}`) ?? listing.get(`~${part.toLowerCase()}`);
      if (!found) return undefined;
      parts.push(found);
    }
    return parts.join('/');
  }

  private listing(folder: string): Map<string, string> {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = new Map();
      for (const name of namesIn(folder)) listing.set(`=${name}`, name).set(`~${name.toLowerCase()}`, name);
      this.listings.set(folder, listing);
    }
    return listing;
  }
}

export function readLimited(file: string, limitBytes: number): Buffer {
  const stats = statOf(file);
  if (!stats?.isFile()) throw new InputError('There is no such file. Check the name and the folder.', { file });
  if (stats.size > limitBytes) {
    throw new InputError(
      `The file has ${byteSize(stats.size)}, over the limit of ${byteSize(limitBytes)}. Check that it is the right file, or cut it to what the study needs.`,
      { file },
    );
  }
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`The file cannot be read (${errorCode(error)}). Check its permissions.`, { file });
  }
}

/** A path as a user types it, where no shell has expanded a leading ~. */
export const userPath = (path: string, from = '.'): string =>
  resolve(
    from,
    path.replace(/^~(?=$|[\\/])/, () => homedir()),
  );

export const isInside = (path: string, folder: string): boolean =>
  `${resolve(path)}${sep}`.startsWith(`${resolve(folder)}${sep}`);
