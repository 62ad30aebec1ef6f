import type { Step } from '../series/calendar.js';
import type { Observed } from '../series/pairing.js';
import type { Unit } from '../series/units.js';

/** The `obs:` block of an objective. */
export interface ObsSettings {
  file?: string;
  column?: string;
  unit?: string;
  sheet?: string;
  dates?: 'dmy' | 'mdy' | 'ymd';
  decimal?: '.' | ',';
  duplicates?: 'first' | 'last' | 'mean';
  missing?: (string | number)[];
  step?: Step;
}

export interface ObsRequest {
  folder: string;
  /** File names without extension, preferred first. `settings.file` overrides them. */
  names: readonly string[];
  settings: ObsSettings;
  /** The quantity's names in lower-case letters and digits, preferred first. */
  headings: readonly string[];
  /** The units that make sense for the quantity, preferred first. */
  units: readonly Unit[];
  /** Selects rows where the file has a subarea or reach column. */
  id: number;
  /** Selects rows where the file has a crop column. */
  crop?: string;
}

export interface Note {
  message: string;
  line?: number;
}

export interface Observations {
  path: string;
  column: string;
  unit: Unit;
  /** At the file's own step, in `unit`. */
  series: Observed;
  /** The row of the year 9999. */
  average?: number;
  /** The file has a column that says which crop each row is of. */
  namesCrops: boolean;
  notes: Note[];
}

/** Text, or a number that a workbook holds as a number. */
export type Cell = string | number;

export interface Row {
  line: number;
  cells: Cell[];
}

/** What every stage of reading one file needs. */
export interface Reading {
  file: string;
  settings: ObsSettings;
  notes: Note[];
}
