import type { ReactNode } from 'react';
import { brief, duration, fixed, plural } from '../base/text.js';
import { bar } from '../components/bars.js';
import { fill, pad, spread, wrap, type Line, type Size, type Span } from '../components/line.js';
import { Lines } from '../components/lines.js';
import { Cursor, table, type Column } from '../components/table.js';
import { stageStatistics } from '../engine/objective.js';
import { isScored, type Journal, type RunRecord } from '../project/journal/journal.js';
import { METHODS } from '../project/methods.js';
import { endText, paceText, progressOf } from '../project/results/progress.js';
import { convergence } from './convergence.js';
import type { Actions } from './keys.js';
import type { Launch } from './launch.js';
import { askExport, showRun } from './run-details.js';
import { moving, type Tab } from './screen.js';
import type { ProjectState } from './state/project-state.js';
import type { Shell } from './state/shell.js';
import type { StudyState } from './state/study-state.js';

const COLUMNS: Column[] = [
  { title: 'run', width: 6, right: true },
  { title: 'objective', width: 9, right: true },
  { title: '', width: 4 },
];
const TERM_WIDTH = 18;

export class RunScreen implements Tab {
  readonly titles: Tab['titles'] = ['Run', 'Run'];
  private readonly cursor = new Cursor();
  private onlyFailed = false;
  private lastCount = 0;
  private readonly statistics = new WeakMap<RunRecord, string>();

  /** Without a project it only watches. */
  constructor(
    private readonly shell: Shell,
    private readonly studies: StudyState,
    private readonly own?: { state: ProjectState; launch: Launch },
  ) {}

  /** Oldest first; the table shows the newest first. A cursor below the top stays on its run as others arrive. */
  private get records(): RunRecord[] {
    const all = this.studies.journal?.records ?? [];
    const records = this.onlyFailed ? all.filter(({ error }) => error) : all;
    this.cursor.move(this.cursor.index > 0 ? records.length - this.lastCount : 0, records.length);
    this.lastCount = records.length;
    return records;
  }

  actions(): Actions {
    const { cursor, own, records, shell } = this;
    const { study, journal } = this.studies;
    const record = records.at(-1 - cursor.index);
    return {
      ...own?.launch.actions(),
      pause: study && (() => study.pause(study.phase === 'running')),
      stop: study && (() => study.stop()),
      details: record && (() => showRun(shell, own?.state, journal!, record)),
      onlyFailed:
        (this.onlyFailed || !!journal?.failed) && (() => ([this.onlyFailed, cursor.index] = [!this.onlyFailed, 0])),
      export: record && own && (() => askExport(shell, own.state, journal!, record)),
      ...moving(cursor, records.length),
    };
  }

  view(size: Size): ReactNode {
    const { journal } = this.studies;
    return (
      <Lines width={size.width} lines={fill(journal ? this.live(journal, size) : this.waiting(size.width), size)} />
    );
  }

  private waiting(width: number): Line[] {
    const { study, holder, notices, trouble } = this.studies;
    const invitation = this.own
      ? `${this.own.launch.cost}. Press s to start.`
      : 'This project has no study yet. One will show here when it starts.';
    const text = study || holder ? 'Starting: the first run is of the dataset as it stands.' : invitation;
    return [
      [],
      ...wrap(text, width, 'strong'),
      [],
      ...notices.flatMap((notice) => wrap(notice, width)),
      ...(trouble ? wrap(trouble, width, 'error') : []),
    ];
  }

  private heading(journal: Journal, width: number): Line[] {
    const { status, workers, holder, trouble } = this.studies;
    const { best, baseline, failed, infeasible, header } = journal;
    const { done, total, runsASecond, secondsLeft } = progressOf(journal, workers);
    const elsewhere = holder ? ` in ${holder.job ? `job ${holder.job}` : `process ${holder.pid}`}` : '';
    const pace =
      status === 'running'
        ? `${paceText(runsASecond)}, ${duration(secondsLeft)} left, ends ${endText(secondsLeft)}`
        : '';
    const score: Span[] = best
      ? [' best ', [brief(best.objective), 'accent'], ` in run ${best.run}, from ${brief(baseline?.objective)}`]
      : [];
    const count = ` ${done}/${total}`;
    return [
      spread(
        [
          ' ',
          [`${journal.id}, ${METHODS[header.design.method].title}`, 'strong'],
          ' ',
          [status + elsewhere, status === 'stopped' || status === 'paused' ? 'warning' : 'good'],
        ],
        [pace],
        width,
      ),
      [' ', [bar(done / total, width - count.length - 1, '░'), 'accent'], count],
      spread(
        score,
        [
          `${plural(workers, 'worker')}, `,
          [`${failed} failed`, failed > 0 ? 'error' : undefined],
          `, ${infeasible} infeasible`,
        ],
        width,
      ),
      ...(trouble ? wrap(trouble, width, 'error').slice(0, 3) : []),
    ];
  }

  private live(journal: Journal, { width, height }: Size): Line[] {
    const { cursor, records } = this;
    const heading = this.heading(journal, width);
    const chart = convergence(journal, { width, height: Math.round((height - heading.length) * 0.56) });
    const room = { width, height: height - heading.length - chart.length };
    const terms = journal.header.plan.scored
      ? []
      : journal.header.plan.terms.slice(0, Math.floor((width - 24) / TERM_WIDTH));
    const title =
      terms.length > 0
        ? terms.map(({ label }) => pad(`${label.replace(/ \S+$/, (step) => ` ${step[1]}`)}`, TERM_WIDTH, true)).join('')
        : 'values';
    const row = (i: number): Line => {
      const record = records.at(-1 - i)!;
      if (!isScored(record)) return [String(record.run), ['failed', 'error'], '', [record.error, 'error']];
      const mark: Span = record === journal.best ? ['best', 'good'] : record.violation > 0 ? ['out', 'warning'] : '';
      const figures =
        terms.length > 0
          ? this.statisticsOf(journal, record).slice(0, terms.length * TERM_WIDTH)
          : record.values.map((value) => brief(value, 3)).join(' ');
      return [String(record.run), brief(record.objective), mark, figures];
    };
    const legend: Line[] =
      terms.length > 0
        ? [[[`${' '.repeat(24)}${pad('NSE   PBIAS', TERM_WIDTH, true).repeat(terms.length)}`, 'muted']]]
        : [];
    const [titles, ...rows] = table({
      columns: [...COLUMNS, { title }],
      count: records.length,
      row,
      cursor,
      width,
      height: room.height - legend.length,
    });
    return [...heading, ...chart, titles, ...legend, ...rows];
  }

  private statisticsOf(journal: Journal, record: RunRecord): string {
    if (isScored(record) && !this.statistics.has(record)) {
      const series = journal.series(record);
      const cells = journal.header.plan.terms.map((term, i) => {
        const own = stageStatistics(term, series[i], 'calibration');
        return pad(`${fixed(own?.nse, 3)} ${fixed(own?.pbias, 1).padStart(7)}`, TERM_WIDTH, true);
      });
      this.statistics.set(record, cells.join(''));
    }
    return this.statistics.get(record) ?? '';
  }
}
