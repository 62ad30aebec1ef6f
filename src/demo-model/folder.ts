// Opens input files, and fails in the ways that APEX does, so that the demo exercises the same checks.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputFile, numberIn, textIn } from '../apex/input-file.js';
import { fileNameOn } from '../apex/layouts.js';
import { InputError } from '../base/errors.js';

/** The end of the program, with what APEX would print and its exit code. */
export class Stop extends Error {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
  }
}

export const endOfFile = (file: InputFile): Stop =>
  new Stop(`forrtl: severe (24): end-of-file during read, file ${file.name}`, 24);

export const mistyped = (file: InputFile): Stop =>
  new Stop(`forrtl: severe (64): input conversion error, file ${file.name}`, 64);

export const notListed = (number: number, list: string): Stop =>
  new Stop(`${list} NO = ${number} NOT IN ${list} LIST FILE`, 0);

/** Runs `read`, and reports a fault in the file as Fortran's runtime does. */
export function reading<T>(file: InputFile, read: (file: InputFile) => T): T {
  try {
    return read(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw (error.place.line ?? 0) > file.lineCount ? endOfFile(file) : mistyped(file);
  }
}

/** The first `count` numbers of a free-format record, at positions from 1. */
export function freeNumbers(file: InputFile, first: number, lines: number, count: number): number[] {
  const { fields } = file.record(first, lines);
  if (fields.length < count) throw endOfFile(file);
  return reading(file, () => [NaN, ...fields.slice(0, count).map(numberIn)]);
}

export class Folder {
  private readonly opened = new Map<string, InputFile>();

  constructor(
    private readonly names: readonly string[],
    private readonly textOf: (name: string) => string,
  ) {}

  static onDisk(path: string): Folder {
    return new Folder(readdirSync(path), (name) => readFileSync(join(path, name), 'latin1'));
  }

  /** In any letter case, as on Windows. */
  open(wanted: string): InputFile {
    const name = this.names.includes(wanted)
      ? wanted
      : this.names.find((each) => each.toUpperCase() === wanted.toUpperCase());
    if (!name) throw new Stop(`File ${wanted} IS MISSING.`, 0);
    if (!this.opened.has(name)) this.opened.set(name, new InputFile(name, name, this.textOf(name)));
    return this.opened.get(name)!;
  }

  /** The file on a line of APEXFILE.DAT. */
  table(line: number): InputFile {
    const apexfile = this.open('APEXFILE.DAT');
    if (line >= apexfile.lineCount) throw endOfFile(apexfile);
    return this.open(fileNameOn(apexfile, line));
  }

  /** The file that a list gives for a number. */
  listed(listLine: number, number: number, title: string): InputFile {
    const list = this.table(listLine);
    for (let line = 0; line < list.lineCount; line++) {
      const [key, name] = list.record(line).fields.map(textIn);
      if (name && Number(key) === number) return this.open(name.replace(/^["']|["']$/g, ''));
    }
    throw notListed(number, title);
  }
}
