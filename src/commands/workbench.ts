import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../base/errors.js';
import { isFile, isFolder } from '../base/files.js';
import { didYouMean } from '../base/text.js';
import { isProject, Project } from '../project/project.js';
import type { Flags } from '../screens/state/project-state.js';
import { onTerminal } from './on-terminal.js';

export async function run(dir: string, flags: Flags, program: Command): Promise<number> {
  const hint = isFolder(dir)
    ? ''
    : didYouMean(
        dir,
        program.commands.map((command) => command.name()),
      );
  if (hint) throw new InputError(`There is no command or folder "${dir}".${hint}`);
  const instead =
    'Without one, use a command such as "apexcute calibrate DIR" or "apexcute check DIR"; "apexcute --help" lists them.';
  return onTerminal(instead, flags, (workbench) =>
    isProject(dir) || isFile(dir)
      ? workbench.open({ project: new Project(dir), notes: [] })
      : workbench.showStart(resolve(dir)),
  );
}
