import { InputError } from '../base/errors.js';
import type { Flags } from '../screens/state/project-state.js';
import type { Workbench } from '../screens/workbench.js';
import { EXIT, interruption, say } from './console.js';

export const hasTerminal = (): boolean =>
  process.stdin.isTTY === true && process.stdout.isTTY === true && process.env.TERM !== 'dumb';

/** Opens the full-screen workbench, or without a terminal says what to use `instead`. */
export async function onTerminal(
  instead: string,
  flags: Flags,
  prepare: (workbench: Workbench) => unknown,
): Promise<number> {
  if (!hasTerminal()) throw new InputError(`This needs a terminal (over SSH, use ssh -t). ${instead}`);
  const interrupted = interruption();
  // Where there is a fetch, Ink's layout engine loads a whole HTTP client to read its own embedded code.
  Reflect.deleteProperty(globalThis, 'fetch');
  const { fullScreen } = await import('../screens/full-screen.js');
  const { studies } = await fullScreen({ exe: flags.exe, workers: flags.workers }, interrupted, prepare);
  if (interrupted.aborted && studies?.journal && !studies.holder && !studies.journal.isFinished)
    say('Stopped. Every finished run is kept.');
  return interrupted.aborted ? EXIT.interrupted : EXIT.done;
}
