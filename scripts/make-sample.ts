// Writes the sample's TxtInOut and Obs, the same bytes every time: npx tsx scripts/make-sample.ts
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sampleFiles } from './sample/files.js';

for (const [name, text] of sampleFiles()) {
  const path = fileURLToPath(new URL(`../sample-project/${name}`, import.meta.url));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
