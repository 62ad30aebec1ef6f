// Tests run a fresh build of the source, with a home of its own, so that the user's saved settings play no part.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from '../../scripts/bundle.js';

export default async function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'apexcute-build-'));
  for (const name of ['package.json', 'apexcute.schema.json', 'sample-project'])
    cpSync(name, join(folder, name), { recursive: true });
  await bundle(join(folder, 'dist'));
  process.env.APEXCUTE_TEST_CLI = join(folder, 'dist', 'cli.js');
  process.env.XDG_CONFIG_HOME = join(folder, 'config');
  return () => rmSync(folder, { recursive: true, force: true });
}
