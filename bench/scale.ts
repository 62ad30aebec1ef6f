// Time and memory on synthetic inputs, at a usual size and at ten times it. Exits with 1 if a limit is missed.
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { byteSize } from '../src/base/text.js';
import type { Action, Cost } from './scale-case.js';
import { benchFolder, machine, printTable } from './support.js';
import { writeProject, type Size } from './synthetic.js';

const MOST_BYTES = 300e6;
const MOST_OPENING_SECONDS = 2;
/** Ten times the size may take this many times the CPU. */
const MOST_GROWTH = 12;
const SMALL: Size = { subareas: 3, reaches: 3, otherColumns: 0 };

console.log(machine());
const folder = await benchFolder(['bench/scale-case.ts']);
const project = join(folder, 'project');

async function costOf(action: Action, runs: number): Promise<Cost> {
  const { stdout } = await execa(process.execPath, [
    join(folder, 'dist', 'scale-case.js'),
    action,
    project,
    String(runs),
  ]);
  return JSON.parse(stdout) as Cost;
}

function newProject(size: Partial<Size>): void {
  rmSync(project, { recursive: true, force: true });
  writeProject(project, { ...SMALL, ...size });
}

async function* measurements(times: number): AsyncGenerator<[string, Cost, mostSeconds?: number]> {
  const runs = 5000 * times;
  newProject({});
  yield [`${runs} runs, made in process`, await costOf('calibrateInProcess', runs)];
  yield [`${runs} runs, opened for results`, await costOf('open', runs), MOST_OPENING_SECONDS];
  yield [`${runs} runs, continued`, await costOf('continue', runs), MOST_OPENING_SECONDS];
  yield [`${200 * times} runs, each a process`, await costOf('calibrate', 200 * times)];
  newProject({ reaches: 50 * times, otherColumns: 33 });
  yield [`10 runs, RCH of ${byteSize(statSync(join(project, 'ready.RCH')).size)}`, await costOf('calibrate', 10)];
  newProject({ subareas: 50 * times, reaches: 50 * times });
  yield [`10 runs, ${50 * times} subareas`, await costOf('calibrate', 10)];
}

const [usual, large] = [1, 10].map(() => [] as [string, Cost, number?][]);
for await (const each of measurements(1)) usual.push(each);
for await (const each of measurements(10)) large.push(each);

const rows = usual.flatMap((small, i) =>
  [small, large[i]].map(([name, { seconds, cpuSeconds, peakBytes }, mostSeconds = Infinity]) => {
    const missed = [
      peakBytes > MOST_BYTES && 'memory',
      seconds > mostSeconds && 'time',
      cpuSeconds > MOST_GROWTH * small[1].cpuSeconds && 'growth',
    ].filter(Boolean);
    if (missed.length > 0) process.exitCode = 1;
    return [name, seconds.toFixed(2), cpuSeconds.toFixed(2), (peakBytes / 1e6).toFixed(0), missed.join(', ')];
  }),
);
printTable([['', 'seconds', 'CPU seconds', 'peak MB', 'missed'], ...rows]);
