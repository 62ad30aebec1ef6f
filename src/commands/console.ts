// Results go to stdout; progress, warnings and errors to stderr.
import { describeError, errorCode, InputError, StudyFailure } from '../base/errors.js';
import { printable } from '../base/text.js';
import { findingText, ProjectErrors, type Finding } from '../project/findings.js';

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

export const say = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

export const findingJson = ({ level, message, file, line }: Finding): object => ({ level, message, file, line });

export function printResult(json: boolean | undefined, document: object, text: () => string): void {
  process.stdout.write(`${json ? JSON.stringify(document, null, 2) : printable(text())}\n`);
}

/** A study outlives the pipe or the terminal that it prints to. */
export function survivePipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
}

/** Past a limit on file size, a write should fail as on a full disk. Unheard, the signal makes execa end the program. */
export function surviveFileLimit(): void {
  process.on('SIGXFSZ', () => {});
}

/** Node resets the signals that nohup ignores, so we tell by its traces: no terminal to print to. */
const isDetached = (): boolean => !process.stdout.isTTY && !process.stderr.isTTY;

/** Aborts on Ctrl-C, on a kill, and on a lost terminal. A second Ctrl-C ends the program at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (signal: string): void => {
    if (controller.signal.aborted && signal === 'SIGINT') process.exit(EXIT.interrupted);
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt).on('SIGBREAK', interrupt);
  process.on('SIGHUP', isDetached() ? () => {} : interrupt);
  return controller.signal;
}

export function reportError(error: unknown, json: boolean): number {
  const isInterrupted = error instanceof Error && error.name === 'AbortError';
  const message = isInterrupted ? 'Interrupted.' : describeError(error);
  const findings = error instanceof ProjectErrors ? error.findings : undefined;
  const isExpected = isInterrupted || error instanceof InputError || error instanceof StudyFailure || errorCode(error);
  say(findings?.map(findingText).join('\n') ?? `error: ${isExpected ? message : ((error as Error).stack ?? message)}`);
  if (json)
    printResult(
      true,
      { error: { message, ...(error instanceof InputError && error.place) }, findings: findings?.map(findingJson) },
      () => '',
    );
  return isInterrupted ? EXIT.interrupted : error instanceof InputError ? EXIT.badInput : EXIT.failed;
}
