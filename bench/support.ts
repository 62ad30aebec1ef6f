import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from '../scripts/bundle.js';

/** A folder that is removed at the end, with a fresh build in its dist/. */
export async function benchFolder(programs: string[] = []): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'apexcute-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  mkdirSync(join(folder, 'dist'));
  cpSync('package.json', join(folder, 'package.json'));
  await bundle(join(folder, 'dist'), programs);
  return folder;
}

export const machine = (): string =>
  `${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)} at the start`;

/** The first column is text, and the others are figures. */
export function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  for (const row of rows)
    console.log(row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  '));
}
