// Joins the subareas in APEX's routing order. Water passes every reach within the day; sediment settles on the way.
import type { Inputs, Subarea } from './inputs.js';
import { simulateSubarea, type SubareaResult, type Variable } from './subarea.js';

/** Subareas that drain through a point, each with the share of its sediment that gets there. */
export type Sources = readonly { result: SubareaResult; delivered: number }[];

export interface Reach {
  id: number;
  inflow: Sources;
  outflow: Sources;
}

export interface Simulation {
  inputs: Inputs;
  /** Both in routing order. */
  subareas: SubareaResult[];
  reaches: Reach[];
}

const FLOW_DEPTH_M = 0.3;
const SETTLING_AN_HOUR = 0.1;

/** First-order settling over the travel time, at Manning's velocity. `settling` is PARM45. */
function deliveredShare({ lengthKm, slope, roughness }: Subarea['reach'], settling: number): number {
  const metresASecond = (FLOW_DEPTH_M ** (2 / 3) * Math.sqrt(slope)) / roughness;
  return Math.exp((-SETTLING_AN_HOUR * settling * lengthKm) / (3.6 * metresASecond));
}

export function simulate(inputs: Inputs): Simulation {
  const subareas = inputs.subareas.map((subarea) => simulateSubarea(inputs, subarea));
  const waiting: Sources[] = [];
  let branch: Sources = [];
  const reaches = subareas.map((result) => {
    const { id, headwater, joins, reach } = result.subarea;
    if (headwater) waiting.push(branch);
    const inflow = headwater ? [] : branch;
    const share = deliveredShare(reach, inputs.parm[45]);
    const outflow = [
      ...inflow.map((each) => ({ ...each, delivered: each.delivered * share })),
      { result, delivered: 1 },
    ];
    branch = joins ? [...outflow, ...(waiting.pop() ?? [])] : outflow;
    return { id, inflow, outflow };
  });
  return { inputs, subareas, reaches };
}

const ON_SEDIMENT: readonly Variable[] = ['Y', 'YN', 'YP', 'YPST'];

export const areaOf = (sources: Sources): number => sources.reduce((sum, { result }) => sum + result.subarea.areaHa, 0);

/** Each day's sum of some variables times the areas in ha, times `factor`. */
export function carried(sources: Sources, variables: readonly Variable[], days: number, factor = 1): Float64Array {
  const sums = new Float64Array(days);
  for (const { result, delivered } of sources) {
    for (const variable of variables) {
      const weight = factor * result.subarea.areaHa * (ON_SEDIMENT.includes(variable) ? delivered : 1);
      addTo(sums, result.daily[variable], weight);
    }
  }
  return sums;
}

function addTo(sums: Float64Array, values: Float64Array, weight: number): void {
  for (let day = 0, days = sums.length; day < days; day++) if (values[day] !== 0) sums[day] += weight * values[day];
}
