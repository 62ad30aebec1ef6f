// DDS guided by a local model of the simulated series. docs/methods.md describes it.
import { Dds, neighbour, type SearchOptions } from './dds.js';
import { fromUnit, isNoWorse, toUnit, type Outcome, type Range } from './method.js';
import { violationOf, weightedLoss, type Target } from './objective.js';
import { Random } from './random.js';
import { lossModel, valueModel } from './surrogate.js';

const PLAIN_EVERY = 4;
const REMEMBERED_RUNS = 200;
const INNER_STEPS = 400;

export interface GuidedOptions extends SearchOptions {
  targets: readonly Target[];
  /** The constraints' ranges, in the order of `Outcome.constraints`. */
  limits: readonly Range[];
}

export class Guided extends Dds {
  private readonly recent: Outcome[] = [];
  private readonly series = new WeakMap<Outcome, Float64Array[]>();

  constructor(protected override readonly options: GuidedOptions) {
    super(options);
  }

  /** One run more of lag than DDS, so that the next candidate is worked out while every worker is busy. */
  override needs(run: number): number {
    return super.needs(this.options.workers > 1 ? run - 1 : run);
  }

  override ask(run: number): number[] {
    const { ranges, seed, targets, limits } = this.options;
    const { best, recent } = this;
    if (!best || run % PLAIN_EVERY === 0 || recent.length < 5 + ranges.length / 2) return super.ask(run);
    const random = new Random(seed, run);
    const centre = toUnit(best.values, ranges);
    const offsets = recent.map(({ values }) => toUnit(values, ranges).map((value, i) => value - centre[i]));
    const losses = targets.map((target, t) =>
      target.weight > 0
        ? lossModel(
            target,
            this.seriesOf(best)[t],
            offsets,
            recent.map((each) => this.seriesOf(each)[t]),
          )
        : () => 0,
    );
    const constraints = limits.map((_, c) =>
      valueModel(
        best.constraints[c],
        offsets,
        recent.map((each) => each.constraints[c]),
      ),
    );
    const judged = (offset: number[]): { offset: number[]; objective: number; violation: number } => ({
      offset,
      objective: weightedLoss(targets, (t) => losses[t](offset)),
      violation: violationOf(
        limits,
        constraints.map((model) => model(offset)),
      ),
    });
    const radius = 0.3 * 6 ** -random.uniform();
    const box = centre.map((value) => ({ min: Math.max(-radius, -value), max: Math.min(radius, 1 - value) }));
    let chosen = judged(
      neighbour(
        centre.map(() => 0),
        box,
        0,
        random,
      ),
    );
    for (let step = 1; step <= INNER_STEPS; step++) {
      const tried = judged(neighbour(chosen.offset, box, 1 - Math.log(step) / Math.log(INNER_STEPS), random));
      if (isNoWorse(tried, chosen)) chosen = tried;
    }
    return fromUnit(
      centre.map((value, i) => value + chosen.offset[i]),
      ranges,
    );
  }

  override tell(outcome: Outcome): void {
    super.tell(outcome);
    if (!outcome.failed) this.recent.push(outcome);
    if (this.recent.length > REMEMBERED_RUNS) this.recent.shift();
  }

  private seriesOf(outcome: Outcome): Float64Array[] {
    if (!this.series.has(outcome)) this.series.set(outcome, outcome.simulated());
    return this.series.get(outcome)!;
  }
}
