// Findings as the screens show them: a mark beside the setting, and the words below the table.
import { basename } from 'node:path';
import { located } from '../base/errors.js';
import { fill, rule, wrap, type Line, type Size, type Span } from '../components/line.js';
import { isError, type Finding } from '../project/findings.js';
import { PROJECT_FILE } from '../project/project.js';

export const markOf = (findings: readonly Finding[]): Span =>
  findings.some(isError) ? ['E', 'error'] : findings.length > 0 ? ['!', 'warning'] : '';

export function findingLines(findings: readonly Finding[], width: number, withLine = false): Line[] {
  return [...findings]
    .sort((a, b) => Number(isError(b)) - Number(isError(a)))
    .flatMap(({ level, message, file, line }) => {
      const name = file && basename(file);
      return wrap(
        `${level}: ${located(message, name === PROJECT_FILE && !withLine ? {} : { file: name, line })}`,
        width,
        level,
      );
    });
}

/** How many lines the details below a table get. */
export const detailHeight = (height: number): number => (height >= 34 ? 9 : 5);

/** A table, and below it what there is to say of its selected row. */
export function withDetails(
  { width, height }: Size,
  title: string,
  meaning: string,
  findings: readonly Finding[],
  above: (size: Size) => Line[],
): Line[] {
  const [top, bottom] = [
    { width, height: height - detailHeight(height) },
    { width, height: detailHeight(height) - 1 },
  ];
  return [
    ...fill(above(top), top),
    rule(width, title),
    ...fill([...(meaning ? wrap(meaning, width) : []), ...findingLines(findings, width)], bottom, '(! for all)'),
  ];
}
