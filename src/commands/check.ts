import { InputError } from '../base/errors.js';
import { brief, plural } from '../base/text.js';
import { findingText, isError, type Finding } from '../project/findings.js';
import { Project } from '../project/project.js';
import type { Task } from '../project/tasks.js';
import { check } from '../study/evaluate.js';
import { EXIT, findingJson, interruption, printResult } from './console.js';

interface Flags {
  task?: Task;
  run: boolean;
  exe?: string;
  json?: boolean;
}

async function findingsIn(dir: string, flags: Flags): Promise<{ findings: Finding[]; seconds?: number }> {
  try {
    const project = new Project(dir);
    return await check(
      project,
      { purpose: flags.task ?? project.settings.task, exe: flags.exe },
      flags.run ? interruption() : undefined,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { findings: [{ level: 'error', message: error.message, ...error.place, about: [] }] };
  }
}

export async function run(dir: string, flags: Flags): Promise<number> {
  const { findings, seconds } = await findingsIn(dir, flags);
  const errors = findings.filter(isError).length;
  const trial = seconds === undefined ? '' : ` A trial run took ${brief(seconds, 2)} s.`;
  printResult(flags.json, { findings: findings.map(findingJson), seconds }, () =>
    [
      ...findings.map(findingText),
      `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}.${trial}`,
    ].join('\n'),
  );
  return errors > 0 ? EXIT.badInput : EXIT.done;
}
