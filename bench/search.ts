// Compares DDS after 500 runs with the guided search after 200, over five seeds, on a scratch copy of a project.
// Usage, after a build: npx tsx bench/search.ts PROJECT_FOLDER
import { chmodSync, cpSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { median } from '../src/engine/summary.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const SEEDS = [1, 2, 3, 4, 5];
const SEARCHES = [
  { method: 'dds', runs: 500 },
  { method: 'guided', runs: 200 },
];

/** Without earlier studies, and writable even if the original is not. */
function copyProject(project: string, copy: string): void {
  cpSync(project, copy, { recursive: true, dereference: true, filter: (path) => path !== join(project, 'runs') });
  for (const name of ['.', ...readdirSync(copy, { recursive: true, encoding: 'utf8' })]) {
    chmodSync(join(copy, name), statSync(join(copy, name)).mode | 0o200);
  }
}

async function bestObjective(folder: string, method: string, runs: number, seed: number): Promise<number> {
  const flags = Object.entries({ method, runs, seed, workers: 2 }).flatMap(([name, value]) => [
    `--${name}`,
    `${value}`,
  ]);
  const { stdout } = await execa(process.execPath, [CLI, 'calibrate', folder, ...flags, '--json']);
  const { best } = JSON.parse(stdout) as { best: { objective: number } | null };
  if (!best) throw new Error(`With seed ${seed}, ${method} found no feasible run.`);
  return best.objective;
}

const project = resolve(process.argv[2] ?? '.');
if (!existsSync(join(project, 'apexcute.yaml'))) {
  console.error(`${project} has no apexcute.yaml. Usage: npx tsx bench/search.ts PROJECT_FOLDER`);
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), 'apexcute-search-'));
try {
  copyProject(project, scratch);
  for (const { method, runs } of SEARCHES) {
    const objectives: number[] = [];
    for (const seed of SEEDS) {
      const objective = await bestObjective(scratch, method, runs, seed);
      objectives.push(objective);
      console.log(`${method}, ${runs} runs, seed ${seed}: ${objective.toFixed(4)}`);
    }
    console.log(`${method}, ${runs} runs, median: ${median(objectives).toFixed(4)}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
