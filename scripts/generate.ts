// Writes the files that are derived from the source. A test fails if one is out of date.
import { writeFileSync } from 'node:fs';
import { generatedFiles } from './generated/index.js';

for (const [path, text] of generatedFiles()) writeFileSync(path, text);
