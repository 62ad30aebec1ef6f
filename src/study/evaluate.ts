import { choiceFor, labelsOf } from '../apex/edit/binding.js';
import { DatasetEditor } from '../apex/edit/editor.js';
import { InputError, StudyFailure } from '../base/errors.js';
import { isError, ProjectErrors, type Finding } from '../project/findings.js';
import { choiceOf } from '../project/plan.js';
import type { Project } from '../project/project.js';
import { review, type ReviewOptions, type SoundReview } from '../project/review/index.js';
import { reasonsAgainst } from '../project/review/parameters.js';
import { evaluationOf, type Evaluation } from '../project/score.js';
import { checkSize, outline } from './design.js';
import { experimentOf, trialRun, withWorker, type Trial } from './trial.js';

function tryOnce(project: Project, sound: SoundReview, values: number[] | null, signal: AbortSignal): Promise<Trial> {
  return withWorker(sound.dataset, experimentOf(sound), signal, (pool) => trialRun(project, sound, pool, values));
}

/** One run of the dataset, changing only the labelled parameters. Faults in the project's own parameters do not matter here. */
export async function evaluate(
  project: Project,
  set: readonly (readonly [string, number])[],
  { exe, signal }: { exe?: string; signal: AbortSignal },
): Promise<{ evaluation: Evaluation; findings: Finding[] }> {
  const reviewed = await review(project, { purpose: 'calibration', exe });
  const findings = reviewed.findings.filter(({ about }) => about[0] !== 'parameters');
  if (findings.some(isError)) throw new ProjectErrors(findings);
  const sound = reviewed as SoundReview;
  const choices = set.map(([label]) => choiceFor(label, reviewed.parameters.map(choiceOf)));
  const editor = new DatasetEditor(sound.dataset, choices);
  const values = editor.fit(set.map(([, value]) => value));
  const known = new Map(reviewed.parameters.map((each) => [JSON.stringify(choiceOf(each)), each.label]));
  const parameters = labelsOf(choices).map((label, i) => ({
    ...choices[i],
    label: known.get(JSON.stringify(choices[i])) ?? label,
    min: values[i],
    max: values[i],
    start: values[i],
  }));
  const idle = editor.bindings.flatMap((binding) => reasonsAgainst(sound.dataset, binding));
  const trial = await tryOnce(project, { ...sound, plan: { ...sound.plan, parameters } }, values, signal);
  return {
    evaluation: evaluationOf(trial.plan, values, trial.score, trial.series),
    findings: [
      ...findings,
      ...idle.map((message): Finding => ({ level: 'warning', message, about: ['parameters'] })),
      ...trial.findings,
    ],
  };
}

/** All findings, with those of one trial run if one can be made and `signal` is given. */
export async function check(
  project: Project,
  options: ReviewOptions,
  signal?: AbortSignal,
): Promise<{ findings: Finding[]; seconds?: number }> {
  const reviewed = await review(project, options);
  const { findings, plan, parameters } = reviewed;
  try {
    checkSize(outline(project.settings, options.purpose, parameters.length));
    if (!plan || !signal) return { findings };
    const trial = await tryOnce(
      project,
      { ...(reviewed as SoundReview), plan: { ...plan, parameters: [] } },
      null,
      signal,
    );
    return { findings: [...findings, ...trial.findings], seconds: trial.seconds };
  } catch (error) {
    if (error instanceof ProjectErrors) return { findings: [...findings, ...error.findings] };
    if (!(error instanceof StudyFailure || error instanceof InputError)) throw error;
    const about = [error instanceof StudyFailure ? 'dataset' : options.purpose];
    return { findings: [...findings, { level: 'error', message: error.message, ...project.placeOf(about), about }] };
  }
}
