import * as z from 'zod';
import { installedPath } from '../../src/base/install.js';
import { settingsSchema } from '../../src/project/settings/schema.js';

export function generatedFiles(): Map<string, string> {
  const schema = { title: 'apexcute.yaml', ...z.toJSONSchema(settingsSchema, { io: 'input', target: 'draft-7' }) };
  return new Map([[installedPath('apexcute.schema.json'), `${JSON.stringify(schema, null, 2)}\n`]]);
}
