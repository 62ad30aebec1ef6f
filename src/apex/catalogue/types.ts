import type { Dataset, Subarea } from '../dataset.js';
import type { SubareaRecord } from '../layouts.js';

export const PROCESSES = [
  'runoff',
  'ET',
  'baseflow',
  'soil water',
  'erosion',
  'routing',
  'nitrogen',
  'phosphorus',
  'carbon',
  'crop',
  'pesticide',
  'wind',
  'weather',
  'management',
] as const;
export type Process = (typeof PROCESSES)[number];

export const CHANGES = ['replace', 'multiply', 'add'] as const;
export type Change = (typeof CHANGES)[number];

/** Another column of the crop file, which APEX takes in place of a lower value. */
export interface Floor {
  name: string;
  position: number;
}

/** Where a parameter is written. Positions and lines count from 1. */
export type Home =
  | { file: 'PARM'; number: number }
  | { file: 'APEXCONT' }
  | { file: 'SIT'; position: number }
  | { file: 'SUB'; record: SubareaRecord; position: number }
  | { file: 'SOL'; position: number }
  | { file: 'SOL'; layerLine: number }
  | { file: 'OPC' }
  /** `point` marks a field that packs two numbers: 15.05 is the point (15, 0.05) of a curve. It names the part that a change moves. */
  | { file: 'CROP'; position: number; point?: 'whole' | 'fraction'; floor?: Floor };

/** Why a parameter does nothing, or not everywhere, in these subareas of a dataset, with the cure. */
export type Condition = (dataset: Dataset, subareas: readonly Subarea[]) => string | undefined;

export interface Parameter {
  name: string;
  meaning: string;
  unit: string;
  /** The usual range, for the usual change. */
  min: number;
  max: number;
  process: Process;
  home: Home;
  /** The usual change, if not `replace`. */
  change?: Change;
  /** What APEX takes a zero in the field for: a value, or 'unknown' if it estimates one. */
  zero?: number | 'unknown';
  conditions?: Condition[];
}

export type Extras = Pick<Parameter, 'change' | 'zero' | 'conditions'>;
