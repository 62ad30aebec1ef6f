import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FolderIndex, statOf } from '../../base/files.js';
import type { Dataset } from '../dataset.js';

/** One worker's copy of the files that a run reads. */
export class Workspace {
  /** The time at which we last wrote each input, to notice when the model writes to one. */
  private readonly written = new Map<string, number | undefined>();
  private readonly kept = new Set<string>();

  constructor(
    readonly folder: string,
    private readonly dataset: Dataset,
    private readonly replacements: ReadonlyMap<string, () => Buffer>,
    /** A native program on a case-sensitive disk finds a file only by the spelling that it asks for. */
    linksSpellings: boolean,
  ) {
    for (const [name, spellings] of dataset.files.used) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      this.restore(name);
      for (const spelling of [name, ...(linksSpellings ? spellings : [])]) {
        this.kept.add(spelling.split('/')[0]);
        if (!/[\\/]/.test(spelling) && !statOf(join(folder, spelling))) symlinkSync(name, join(folder, spelling));
      }
    }
  }

  /** Leaves the folder with this run's inputs and nothing of the run before, so that no old output can be scored. */
  prepare(changed: ReadonlyMap<string, string>): void {
    for (const name of readdirSync(this.folder))
      if (!this.kept.has(name)) rmSync(join(this.folder, name), { recursive: true, force: true });
    for (const [name, time] of this.written) {
      if (!changed.has(name) && (time === undefined || statOf(join(this.folder, name))?.mtimeMs !== time))
        this.restore(name);
    }
    for (const [name, text] of changed) {
      writeFileSync(join(this.folder, name), text, 'latin1');
      if (this.written.has(name)) this.written.set(name, undefined);
    }
  }

  output(extension: string): string | undefined {
    const name = `${this.dataset.run.name}.${extension}`;
    const index = new FolderIndex(this.folder);
    const found = index.find(name) ?? index.find(Buffer.from(name, 'latin1').toString('utf8'));
    return found && join(this.folder, found);
  }

  private restore(name: string): void {
    const path = join(this.folder, name);
    writeFileSync(path, this.replacements.get(name)?.() ?? readFileSync(this.dataset.pathOf(name)));
    this.written.set(name, statOf(path)?.mtimeMs);
  }
}
