import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };
import { isFile } from './files.js';

export const VERSION: string = manifest.version;

/** A path inside the installed package, whether this code runs from src/ or from dist/. */
export function installedPath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!isFile(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}
