import { Table } from '@alcalzone/ink-table';
import { Text } from 'ink';
import { Children, useContext, type PropsWithChildren, type ReactElement } from 'react';
import type { Tone } from './line.js';
import { paint, Painter } from './theme.js';

function inTone(tone: Tone): (props: PropsWithChildren) => ReactElement {
  return function Toned({ children }) {
    return <Text>{paint([[Children.toArray(children).join(''), tone]], useContext(Painter).depth)}</Text>;
  };
}

const [Heading, Frame] = [inTone('strong'), inTone('muted')];

/** A small ruled table, two lines a row. The first column is aligned left. */
export function Grid({ rows }: { rows: Record<string, string>[] }): ReactElement {
  const columns = Object.keys(rows[0]).map((key, i) => ({
    key,
    align: i === 0 ? ('left' as const) : ('right' as const),
  }));
  return <Table data={rows} columns={columns} header={Heading} skeleton={Frame} />;
}
