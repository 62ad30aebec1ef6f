import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, Stop } from './folder.js';
import { readInputs, readPrinting, readRuns } from './inputs.js';
import { reachFile } from './reach-output.js';
import { dailySubareaFile, dailyWatershedFile, yearlyCropFile } from './subarea-outputs.js';
import { simulate } from './watershed.js';

const WRITERS = { RCH: reachFile, DWS: dailyWatershedFile, SAD: dailySubareaFile, ACY: yearlyCropFile };

/** Simulates each run of APEXRUN.DAT, and writes its outputs beside the inputs. */
export function runFolder(path: string): void {
  const folder = Folder.onDisk(path);
  const printing = readPrinting(folder);
  for (const run of readRuns(folder)) {
    const pathOf = (kind: string): string => join(path, `${run.name}.${kind}`);
    try {
      const simulation = simulate(readInputs(folder, run));
      for (const kind of printing.files) writeFileSync(pathOf(kind), WRITERS[kind](simulation, printing.variables));
    } catch (error) {
      // APEX has opened its outputs by the time that it misses a file, and leaves them empty.
      if (error instanceof Stop && error.exitCode === 0)
        printing.files.forEach((kind) => writeFileSync(pathOf(kind), ''));
      throw error;
    }
  }
}
