// What a test may need beyond the checkout. Where it is absent, the test is skipped and its name says why.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';
import { onPath } from '../../src/apex/run/executable.js';

export const RIESEL = fileURLToPath(new URL('../../../shared/riesel', import.meta.url));

export function describeWith(need, present, name, body) {
  if (!present) console.warn(`Skipped, because ${need} is not here: ${name}`);
  describe.skipIf(!present)(present ? name : `${name} (skipped: needs ${need})`, body);
}

export const describeWithRiesel = (name, body) => describeWith('the Riesel dataset', existsSync(RIESEL), name, body);
export const describeWithProgram = (program, name, body) => describeWith(program, !!onPath(program), name, body);
