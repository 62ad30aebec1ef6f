// The open project, and what `check` says of it as it is edited.
import { relative } from 'node:path';
import type { Dataset } from '../../apex/dataset.js';
import { InputError } from '../../base/errors.js';
import { isInside, statOf } from '../../base/files.js';
import { concerns, type Finding, type SettingPath } from '../../project/findings.js';
import type { Assignment, Project } from '../../project/project.js';
import { review, type Review } from '../../project/review/index.js';
import type { Settings } from '../../project/settings/schema.js';
import type { Shell } from './shell.js';

/** A burst of edits is reviewed once, after it. */
const QUIET_MS = 120;

export interface Flags {
  exe?: string;
  workers?: number;
}

export class ProjectState {
  review?: Review;
  /** What one run of the dataset showed, until the settings change. */
  trial: Finding[] = [];
  private unreadable?: Finding;
  private reviewed?: { text: string; datasetKey: string };
  private fileTime?: number;
  private timer?: NodeJS.Timeout;
  private readonly ending = new AbortController();
  /** Ends the runs that are made in the background, when the workbench closes. */
  readonly closing = this.ending.signal;

  constructor(
    readonly project: Project,
    readonly flags: Flags,
    private readonly shell: Shell,
  ) {
    this.reviewSoon();
  }

  get settings(): Settings {
    return this.project.settings;
  }

  get findings(): Finding[] {
    return [...(this.unreadable ? [this.unreadable] : []), ...(this.review?.findings ?? []), ...this.trial];
  }

  findingsOn(path: SettingPath): Finding[] {
    return this.findings.filter((finding) => concerns(finding, path));
  }

  async dataset(): Promise<Dataset> {
    const { dataset } = this.review?.dataset ? this.review : await this.current();
    if (dataset) return dataset;
    throw new InputError('The dataset cannot be read. Put that right first, on Main.');
  }

  /** A path as short as it can be said from the project's folder. */
  short(path: string): string {
    return isInside(path, this.project.folder) ? relative(this.project.folder, path) || '.' : path;
  }

  edit(...assignments: Assignment[]): void {
    try {
      this.project.set(...assignments);
    } finally {
      this.reviewSoon();
    }
  }

  undo(): void {
    try {
      this.shell.say(this.project.undo() ? 'Undone.' : 'There is nothing to undo.');
    } finally {
      this.reviewSoon();
    }
  }

  /** The review of the settings as they are now. `afresh` reads the dataset again too. */
  async current(afresh = false): Promise<Review> {
    clearTimeout(this.timer);
    const { text, settings } = this.project;
    if (this.review && this.reviewed?.text === text && !afresh) return this.review;
    const datasetKey = JSON.stringify([settings.dataset, settings.run]);
    const dataset = !afresh && this.reviewed?.datasetKey === datasetKey ? this.review?.dataset : undefined;
    const result = await review(this.project, { purpose: settings.task, exe: this.flags.exe, dataset });
    if (this.project.text !== text) return this.current();
    if (this.reviewed?.text !== text) this.trial = [];
    [this.review, this.reviewed] = [result, { text, datasetKey }];
    this.shell.changed();
    return result;
  }

  /** Takes in a change made in an editor. An open text field would refer to the old file, so that has to wait. */
  poll(): void {
    const time = statOf(this.project.path)?.mtimeMs;
    if (time === this.fileTime || this.shell.dialogs.length > 0) return;
    this.fileTime = time;
    try {
      const wasUnreadable = this.unreadable;
      this.unreadable = undefined;
      if (!this.project.reload() && !wasUnreadable) return;
      this.shell.say('apexcute.yaml was changed elsewhere, and has been read again.');
      this.reviewSoon();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.unreadable = { level: 'error', message: error.message, ...error.place, about: [] };
      this.shell.say('apexcute.yaml was changed elsewhere, and cannot be read. Press ! for the reason.', 'error');
    }
  }

  close(): void {
    this.ending.abort();
    clearTimeout(this.timer);
  }

  private reviewSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.shell.attempt(() => this.current()), QUIET_MS);
  }
}
