// Starting and continuing the project's task, with its cost said first.
import { byteSize, duration, plural } from '../base/text.js';
import { isError } from '../project/findings.js';
import { studiesIn } from '../project/journal/studies.js';
import { METHODS } from '../project/methods.js';
import { bytesNeeded } from '../project/result-files/index.js';
import { chosen } from '../project/settings/schema.js';
import { checkSize, outline } from '../study/design.js';
import { confirm } from './dialogs/confirm.js';
import { Pager } from './dialogs/pager.js';
import { findingLines } from './findings.js';
import type { Actions } from './keys.js';
import type { ProjectState } from './state/project-state.js';
import type { Shell } from './state/shell.js';
import type { StudyState } from './state/study-state.js';

export class Launch {
  /** Whether starting goes on with the latest study. */
  continues = false;
  private timed?: { key: string; seconds?: number };
  private isTrying = false;

  constructor(
    private readonly shell: Shell,
    private readonly state: ProjectState,
    private readonly studies: StudyState,
  ) {}

  actions(): Actions {
    const isFree = !this.studies.isActive;
    return {
      start: isFree && (() => this.start(this.continues)),
      resume: isFree && this.studies.journal !== undefined && (() => this.start(true)),
    };
  }

  /** Such as "DDS: 500 runs of 20 parameters on 2 workers, about 4 min". */
  get cost(): string {
    const { settings, flags, review } = this.state;
    const parameters = chosen(settings.parameters).length;
    const design = outline(settings, settings.task, parameters, { workers: flags.workers });
    const workers = Math.min(design.workers, design.chains ?? Infinity);
    const seconds = this.studies.journal?.baseline?.seconds ?? this.timed?.seconds;
    const time = seconds === undefined ? '' : `, about ${duration((design.runs * seconds) / workers)}`;
    const disk = review?.plan ? `, ${byteSize(bytesNeeded(review.plan, design, design.runs))}` : '';
    return `${METHODS[design.method].title}: ${plural(design.runs, 'run')} of ${plural(parameters, 'parameter')} on ${plural(workers, 'worker')}${time}${disk}`;
  }

  /** Once a run can be made, makes one in the background: for the time that it takes, and for what only a run shows. */
  async tryDataset(): Promise<void> {
    const { state } = this;
    const { review, project, settings, flags } = state;
    const key = JSON.stringify([
      review?.executable,
      settings.objectives,
      settings.constraints,
      settings.calibration,
      settings.dataset,
    ]);
    if (!review?.plan || this.studies.isActive || this.studies.journal || this.isTrying || this.timed?.key === key)
      return;
    this.isTrying = true;
    try {
      const { check } = await import('../study/evaluate.js');
      const { findings, seconds } = await check(
        project,
        { purpose: settings.task, exe: flags.exe, dataset: review.dataset },
        state.closing,
      );
      this.timed = { key, seconds };
      state.trial = findings.filter(
        ({ message }) =>
          !state.review?.findings.some((known) => known.message === message) &&
          !review.findings.some((known) => known.message === message),
      );
      this.shell.changed();
    } catch (error) {
      if (!state.closing.aborted) throw error;
    } finally {
      this.isTrying = false;
    }
  }

  async begin(continues: boolean): Promise<void> {
    const { state } = this;
    const known = state.review?.findings ?? [];
    state.trial = [];
    this.shell.showNamed('Run');
    await this.studies.start({ task: state.settings.task, continue: continues, ...state.flags }, (finding) => {
      if (!known.some(({ message }) => message === finding.message)) state.trial.push(finding);
    });
  }

  private async start(continues: boolean): Promise<void> {
    const { shell, state } = this;
    const { findings, parameters } = await state.current(true);
    const { task } = state.settings;
    if (findings.some(isError))
      return shell.open(
        new Pager('Put these errors right first', (width) => findingLines(findings.filter(isError), width, true)),
      );
    if (continues) return this.begin(true);
    checkSize(outline(state.settings, task, parameters.length));
    const warnings = state.findings.length > 0 ? ` The check left ${plural(state.findings.length, 'warning')}.` : '';
    const earlier = studiesIn(state.project.folder).some((study) => study.task === task)
      ? ' The earlier one is kept.'
      : '';
    confirm(shell, `${this.cost}.${warnings}${earlier} Start?`, () => this.begin(false));
  }
}
