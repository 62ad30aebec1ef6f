import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { installedPath } from '../../src/base/install.js';
import { settingsSchema } from '../../src/project/settings/schema.js';
import { withKeyTable } from './keys.js';
import { parameterReference } from './parameters.js';

export function generatedFiles(): Map<string, string> {
  const schema = { title: 'apexcute.yaml', ...z.toJSONSchema(settingsSchema, { io: 'input', target: 'draft-7' }) };
  const workbench = installedPath('docs', 'workbench.md');
  return new Map([
    [installedPath('apexcute.schema.json'), `${JSON.stringify(schema, null, 2)}\n`],
    [installedPath('docs', 'parameters.md'), parameterReference()],
    [workbench, withKeyTable(readFileSync(workbench, 'utf8'))],
  ]);
}
