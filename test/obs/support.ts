import { expect } from 'vitest';
import { OUTPUTS } from '../../src/apex/output/catalogue.js';
import { describeError, InputError } from '../../src/base/errors.js';
import { findObservations } from '../../src/obs/index.js';
import { stepLabel } from '../../src/series/calendar.js';
import { tempFolder } from '../support/folders.js';

export function find(folder, names, { output = 'flow', id = 1, crop = undefined, ...settings } = {}) {
  const { headings, units } = OUTPUTS[output];
  return findObservations({ folder, names, settings, headings, units, id, crop });
}

/** The observations in one file. `options` are the objective's output, id and crop, and the obs: settings. */
export const read = (content, { name = 'gauge.csv', ...options } = {}) =>
  find(tempFolder({ [name]: content }), [], { file: name, ...options });

export const byDate = ({ series }) =>
  Object.fromEntries([...series.values].map(([day, value]) => [stepLabel(day, series.step), value]));

export const valuesIn = async (content, options = {}) => byDate(await read(content, options));

/** The message with its file and line, as the user sees it. */
export async function refusal(content, options = {}) {
  const error = await read(content, options).catch((each) => each);
  expect(error).toBeInstanceOf(InputError);
  return describeError(error);
}

export const lines = (...rows) => `${rows.join('\n')}\n`;
