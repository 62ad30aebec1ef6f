import type { Dataset } from '../apex/dataset.js';
import type { Limits } from '../apex/run/launcher.js';
import { Simulator, type Experiment, type Job } from '../apex/run/simulator.js';
import type { Workspace } from '../apex/run/workspace.js';

/** Makes one run at a time. Throws a RunFailure if the model fails, and WorkerLost if the worker itself is gone. */
export type Worker = (job: Job, limits: Limits) => Promise<number[][]>;

export class WorkerLost extends Error {}

/** Where runs are made. */
export interface Workforce {
  /** Hands over each worker as it becomes ready. Settles when no more will come. */
  start(enlist: (worker: Worker) => void, signal: AbortSignal): Promise<void>;
  close(): void | Promise<void>;
}

export function localWorkforce(
  dataset: Dataset,
  experiment: Experiment,
  count: number,
  ownWinePrefix = false,
): Workforce {
  const simulator = new Simulator(dataset, experiment, count, ownWinePrefix);
  return {
    async start(enlist, signal) {
      await simulator.warm(signal);
      for (let i = 0; i < count; i++) {
        let workspace: Workspace | undefined;
        enlist((job, limits) => simulator.run((workspace ??= simulator.newWorkspace()), job, limits));
      }
    },
    close: () => simulator.close(),
  };
}
