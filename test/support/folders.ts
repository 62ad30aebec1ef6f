import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SAMPLE = join(ROOT, 'sample-project');

const made = [];
afterAll(() => made.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder that is removed after the file's tests, with the given files in it. */
export function tempFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'apexcute test '));
  made.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function copyOfSample() {
  const folder = tempFolder();
  for (const name of ['apexcute.yaml', 'TxtInOut', 'Obs'])
    cpSync(join(SAMPLE, name), join(folder, name), { recursive: true });
  return folder;
}

/** Fails if the text is not there, so that a test cannot pass on an unchanged file. */
export function replaceIn(path, from, to) {
  const text = readFileSync(path, 'latin1');
  const changed = text.replace(from, to);
  if (changed === text) throw new Error(`${path} has no ${from}`);
  writeFileSync(path, changed, 'latin1');
}
