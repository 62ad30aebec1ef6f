import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Dataset } from '../../apex/dataset.js';
import type { Executable } from '../../apex/run/executable.js';
import { targetsOf, type Plan } from '../plan.js';

/** SHA-256 sums, by file name. */
export type Sums = Record<string, string>;

export interface Fingerprints {
  executable: string;
  dataset: Sums;
  observations: Sums;
}

const sumOf = (path: string): string => createHash('sha256').update(readFileSync(path)).digest('hex');

export const datasetSums = (dataset: Dataset): Sums =>
  Object.fromEntries([...dataset.files.used.keys()].sort().map((name) => [name, sumOf(dataset.pathOf(name))]));

/** The demo model's bundle differs from build to build, though its results do not. */
export const executableSum = ({ kind, path }: Executable): string => (kind === 'demo' ? 'demo model 1' : sumOf(path));

export function fingerprintsOf(dataset: Dataset, executable: Executable, plan: Plan): Fingerprints {
  const files = new Set(targetsOf(plan).flatMap(({ source }) => source?.file ?? []));
  return {
    executable: executableSum(executable),
    dataset: datasetSums(dataset),
    observations: Object.fromEntries([...files].map((file) => [basename(file), sumOf(file)])),
  };
}

export const changedFiles = (before: Sums, now: Sums): string[] =>
  Object.keys({ ...before, ...now }).filter((name) => before[name] !== now[name]);
