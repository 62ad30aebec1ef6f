// The project's latest study: one that runs here, one that another process runs, or one that has ended.
import { describeError, InputError } from '../../base/errors.js';
import type { Finding } from '../../project/findings.js';
import { Journal } from '../../project/journal/journal.js';
import { holderOf, type Holder } from '../../project/journal/lock.js';
import { studiesIn } from '../../project/journal/studies.js';
import { Project } from '../../project/project.js';
import type { Request } from '../../study/opening.js';
import type { Study } from '../../study/study.js';
import type { Shell } from './shell.js';

export class StudyState {
  journal?: Journal;
  /** While it runs in this process. */
  study?: Study;
  /** While another process runs it. */
  holder?: Holder;
  /** What the study said as it started, and how it ended if that was badly. */
  notices: string[] = [];
  trouble?: string;
  /** Settles when the study here has ended and written its files. */
  ended: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private hasLooked = false;
  private latest?: string;

  /** `livePause` is the time from one frame of a running study to the next. */
  constructor(
    readonly folder: string,
    private readonly shell: Shell,
    private readonly livePause: () => number,
  ) {}

  get workers(): number {
    return this.study?.workers || this.holder?.workers || this.journal?.header.design.workers || 1;
  }

  get isActive(): boolean {
    return this.study !== undefined || this.holder !== undefined;
  }

  get status(): string {
    if (this.study) return this.study.phase;
    if (this.holder) return this.holder.paused ? 'paused' : 'running';
    return this.journal?.isFinished ? 'finished' : 'stopped';
  }

  async start(request: Request, onFinding: (finding: Finding) => void = () => {}): Promise<void> {
    // Loaded now, since the first frame has no need of it.
    const { Study } = await import('../../study/study.js');
    const study = (this.study = new Study(new Project(this.folder), request));
    [this.journal, this.notices, this.trouble] = [undefined, [], undefined];
    study.on('finding', onFinding).on('run', () => this.changedSoon());
    study.on('notice', (notice) => {
      this.notices.push(notice);
      this.shell.changed();
    });
    study.on('phase', () => {
      this.journal = study.journal;
      this.shell.changed();
    });
    this.ended = study
      .run()
      .then(({ stopped }) =>
        this.shell.say(
          stopped
            ? 'Stopped. Every finished run is kept; c continues.'
            : 'The study has finished. Results has what it found.',
          'good',
        ),
      )
      .catch((error) => this.shell.say((this.trouble = describeError(error)), 'error'))
      .finally(() => {
        this.study = undefined;
        this.hasLooked = this.journal !== undefined;
        this.shell.changed();
      });
  }

  /** Follows what other processes do. */
  poll(): void {
    if (this.study) return;
    const [before, holder] = [this.holder, holderOf(this.folder)];
    const studies = studiesIn(this.folder);
    const stays = this.hasLooked && !holder && studies.at(-1)?.id === this.latest;
    const wanted = stays ? undefined : (studies.find(({ id }) => id === holder?.study) ?? studies.at(-1));
    [this.holder, this.latest, this.hasLooked] = [holder, studies.at(-1)?.id, true];
    let changed = JSON.stringify(before) !== JSON.stringify(holder);
    try {
      if (wanted && wanted.id !== this.journal?.id)
        [this.journal, this.notices, changed] = [new Journal(wanted.folder), [], true];
      if (this.journal?.refresh() || changed) this.changedSoon();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.trouble = describeError(error);
      this.changedSoon();
    }
  }

  close(): void {
    clearTimeout(this.timer);
  }

  private changedSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.shell.changed();
    }, this.livePause());
  }
}
