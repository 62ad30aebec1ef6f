import { Folder } from '../../src/demo-model/folder.js';
import { readInputs, readRuns, type Inputs } from '../../src/demo-model/inputs.js';
import { simulate } from '../../src/demo-model/watershed.js';
import { datasetFiles } from './dataset.js';
import { observationFiles } from './observations.js';
import { TRUTH, withValues } from './truth.js';

/** What the demo model reads from a dataset that is held in memory. */
export function inputsOf(dataset: Record<string, string>): Inputs {
  const folder = new Folder(Object.keys(dataset), (name) => dataset[name]);
  return readInputs(folder, readRuns(folder)[0]);
}

/** The sample's generated files, by their paths below sample-project. */
export function sampleFiles(): Map<string, string> {
  const dataset = datasetFiles();
  const observations = observationFiles(simulate(withValues(inputsOf(dataset), TRUTH)));
  const within = (folder: string, files: Record<string, string>): [string, string][] =>
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  return new Map([...within('TxtInOut', dataset), ...within('Obs', observations)]);
}
