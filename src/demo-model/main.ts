// The stand-in for APEX that the sample runs on. Like APEX, it takes no arguments and works in the current folder.
import { Stop } from './folder.js';
import { runFolder } from './run.js';

try {
  runFolder('.');
} catch (error) {
  if (!(error instanceof Stop)) throw error;
  (error.exitCode === 0 ? process.stdout : process.stderr).write(`${error.message}\n`);
  process.exitCode = error.exitCode;
}
