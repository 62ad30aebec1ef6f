// Results as plain text.
import { brief, fixed, textTable } from '../base/text.js';
import { STAGES } from '../engine/objective.js';
import type { PlannedParameter } from '../project/plan.js';
import { boundAt } from '../project/results/cautions.js';
import type { Evaluation } from '../project/score.js';

export const paragraphs = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n\n');

export function evaluationText(
  { objective, feasible, parameters, constraints, terms }: Evaluation,
  ranges?: readonly PlannedParameter[],
): string {
  const statistics = terms.flatMap((term) =>
    STAGES.flatMap((stage) => {
      const own = term[stage];
      if (!own) return [];
      return [
        [
          term.label,
          stage,
          String(own.n),
          ...[own.nse, own.pbias, own.r2, own.kge].map((value) => fixed(value, 4)),
          brief(own.rmse, 5),
          term.unit,
        ],
      ];
    }),
  );
  const values = Object.entries(parameters).map(([label, value], i) => {
    const range = ranges?.[i];
    return [
      label,
      String(value),
      ...(range
        ? [String(range.min), String(range.max), brief(range.own, 6), boundAt(value, range) ? 'at a bound' : '']
        : []),
    ];
  });
  return paragraphs(
    `Objective ${brief(objective, 6)}${feasible ? '' : ', outside the constraints'}`,
    textTable([['term', 'period', 'n', 'NSE', 'PBIAS %', 'R2', 'KGE', 'RMSE', 'unit'], ...statistics], 2),
    values.length > 0 &&
      textTable([['parameter', 'value', ...(ranges ? ['min', 'max', 'dataset', ''] : [])], ...values]),
    Object.entries(constraints)
      .map(([name, value]) => `Constraint ${name}: ${brief(value)}`)
      .join('\n'),
  );
}
