import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statfsSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { namesIn } from '../../base/files.js';
import { endGroup, identify, isAlive, isOnThisHost, type ProcessIdentity } from '../../base/processes.js';

const PREFIX = 'apexcute-scratch-';
const OWNER = 'owner.json';
const MEMORY = '/dev/shm';
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

export function freeBytes(folder: string): number {
  try {
    accessSync(folder, constants.W_OK);
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize;
  } catch {
    return 0;
  }
}

function identityIn(file: string): ProcessIdentity | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as ProcessIdentity;
  } catch {
    return undefined;
  }
}

/** Clears what a killed process of ours left behind: its folders, and its runs if they hang. */
function sweep(base: string): void {
  for (const name of namesIn(base).filter((each) => each.startsWith(PREFIX))) {
    const folder = join(base, name);
    try {
      const stats = lstatSync(folder);
      if (!stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) continue;
      const owner = identityIn(join(folder, OWNER)) ?? {
        ...identify(parseInt(name.slice(PREFIX.length))),
        started: undefined,
      };
      if (!isOnThisHost(owner) || isAlive(owner)) continue;
      for (const note of namesIn(folder).filter((each) => each.endsWith('.run'))) {
        const run = identityIn(join(folder, note));
        // Without a start time, the id may by now be another program's.
        if (run?.started && isAlive(run)) endGroup(run.pid);
      }
      rmSync(folder, REMOVAL);
    } catch {
      // Another process is sweeping too.
    }
  }
}

/** Temporary space: in memory if there is ample room, unless APEXCUTE_SCRATCH or TMPDIR says where. */
export class Scratch {
  readonly root: string;
  private folders = 0;
  readonly remove = (): void => {
    process.off('exit', this.remove);
    rmSync(this.root, REMOVAL);
  };

  constructor(neededBytes: number) {
    const chosen = process.env.APEXCUTE_SCRATCH || process.env.TMPDIR;
    if (chosen) mkdirSync(chosen, { recursive: true });
    for (const base of chosen ? [chosen] : [MEMORY, tmpdir()]) sweep(base);
    const base = chosen || (freeBytes(MEMORY) > 2 * neededBytes ? MEMORY : tmpdir());
    this.root = mkdtempSync(join(base, `${PREFIX}${process.pid}-`));
    process.on('exit', this.remove);
    writeFileSync(join(this.root, OWNER), JSON.stringify(identify(process.pid)));
  }

  newFolder(): string {
    const folder = join(this.root, String(++this.folders));
    mkdirSync(folder);
    return folder;
  }

  /** Notes which process works in a folder, for the sweep. */
  static noteRun(folder: string, pid: number): void {
    writeFileSync(`${folder}.run`, JSON.stringify(identify(pid)));
  }
}
