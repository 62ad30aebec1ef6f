import { join } from 'node:path';
import { requireStudy } from '../project/journal/studies.js';
import type { Project } from '../project/project.js';
import { writeLines } from '../project/result-files/output.js';
import { resultsOf } from '../project/results/index.js';
import { html } from './html.js';

export interface ReportOptions {
  study?: string;
  exe?: string;
  run?: boolean;
  signal: AbortSignal;
}

export interface WrittenReport {
  path: string;
  files: string[];
  notes: string[];
}

export async function writeReport(project: Project, options: ReportOptions): Promise<WrittenReport> {
  const { journal, cautions } = resultsOf(requireStudy(project.folder, undefined, options.study));
  const path = join(project.folder, 'report.html');
  const page = html`<!doctype html><meta charset="utf-8" /><title>${journal.id}</title>
    <h1>${journal.id}</h1>
    <p>Best objective: ${journal.best?.objective ?? 'none'}</p>
    ${cautions.map((caution) => html`<p>${caution}</p>`)}`;
  await writeLines(path, [page.text]);
  return { path, files: [], notes: [] };
}
