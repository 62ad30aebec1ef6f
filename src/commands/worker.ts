import { serve } from '../study/slurm/worker.js';
import { EXIT, interruption } from './console.js';

/** Started by srun for --slurm, and not by users. */
export async function run(): Promise<number> {
  await serve(process.stdin, process.stdout, interruption());
  return EXIT.done;
}
