// The stand-in for APEX that the sample runs on. Like APEX, it takes no arguments and works in the current folder.
import { setFlagsFromString } from 'node:v8';
import { Stop } from './folder.js';
import { runFolder } from './run.js';

// A run is so short that V8's optimiser, left as it is, takes more time than the model. Later Nodes lack the budget.
setFlagsFromString('--no-turbo-inlining');
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=700000');

try {
  runFolder('.');
} catch (error) {
  if (!(error instanceof Stop)) throw error;
  (error.exitCode === 0 ? process.stdout : process.stderr).write(`${error.message}\n`);
  process.exitCode = error.exitCode;
}
