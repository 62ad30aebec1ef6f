// What a study does, as plain data: the project's settings, resolved against its dataset and observations.
import { fullLabel, type Choice } from '../apex/edit/binding.js';
import type { OutputFile } from '../apex/layouts.js';
import type { OutputName } from '../apex/output/catalogue.js';
import type { Range } from '../engine/method.js';
import type { Stage, Target } from '../engine/objective.js';
import type { Day, Period, Step } from '../series/calendar.js';
import type { Unit } from '../series/units.js';

export interface Term extends Target {
  label: string;
  output: OutputName;
  id: number;
  step: Step | 'average';
  file: OutputFile;
  crop?: string;
  unit: Unit;
  /** The first day of each point. */
  starts: Day[];
  /** Its position among the project's objectives. */
  index: number;
  source?: { file: string; column: string };
}

export interface PlannedParameter extends Choice, Range {
  label: string;
  start: number;
  /** The value that leaves the dataset as it is, if there is one. */
  own?: number;
}

export interface Constraint extends Range {
  name: string;
}

export interface Plan {
  model: 'apex' | 'demo';
  calibration: Period;
  validation?: Period;
  /** The series that the journal keeps of each run. In a sensitivity analysis they are yearly, and unobserved. */
  terms: Term[];
  /** In a sensitivity analysis, the terms of the objective, if there are observations for them. */
  scored?: Term[];
  parameters: PlannedParameter[];
  constraints: Constraint[];
}

export const targetsOf = (plan: Plan): Term[] => plan.scored ?? plan.terms;

export const choiceOf = ({ name, change, subareas, crop }: Choice): Choice => ({ name, change, subareas, crop });

export const stageAt = (term: Term, point: number): Stage =>
  point < term.calibrationPoints ? 'calibration' : 'validation';

/** Where the same change of the same fields stands among a study's parameters, or −1. */
export const positionOf = (choice: Choice, parameters: readonly PlannedParameter[]): number =>
  parameters.findIndex((each) => fullLabel(each) === fullLabel(choice) && each.change === choice.change);
