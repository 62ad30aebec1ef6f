import { fitText } from '../../src/apex/numbers.js';

export const integers = (width: number, ...values: number[]): string =>
  values.map((value) => String(value).padStart(width)).join('');

export const reals = (...values: number[]): string => values.map((value) => fitText(value, 8).padStart(8)).join('');

export const zeros = (count: number): number[] => new Array<number>(count).fill(0);

/** `count` values, all zero but those given by their positions from 1. */
export const sparse = (count: number, given: Record<number, number>): number[] =>
  zeros(count).map((_, i) => given[i + 1] ?? 0);

export const inRows = (values: readonly number[], length: number): number[][] =>
  zeros(Math.ceil(values.length / length)).map((_, row) => values.slice(row * length, (row + 1) * length));

export const fileOf = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');
