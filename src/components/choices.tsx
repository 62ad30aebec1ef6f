import SelectInput from 'ink-select-input';
import type { ReactNode } from 'react';
import { pad, widthOf } from './line.js';
import { Lines } from './lines.js';
import type { Cursor } from './table.js';

export interface Choice {
  label: string;
  note?: string;
}

interface Props {
  choices: readonly Choice[];
  cursor: Cursor;
  width: number;
  height: number;
}

/** A menu. It never takes the focus: its own key handling would drop keys that arrive together. */
export function Choices({ choices, cursor, width, height }: Props): ReactNode {
  const shown = cursor.window(choices.length, height);
  const labelWidth = Math.min(width - 4, Math.max(...shown.map((i) => widthOf(choices[i].label))));
  const Item = ({ label, isSelected }: { label: string; isSelected?: boolean }): ReactNode => {
    const choice = choices[Number(label)];
    const [name, note] = [`${isSelected ? '›' : ' '} ${pad(choice.label, labelWidth)}  `, choice.note ?? ''];
    return (
      <Lines width={width} lines={[isSelected ? [[pad(name + note, width), 'selected']] : [name, [note, 'muted']]]} />
    );
  };
  return (
    <SelectInput
      key={`${shown[0]} ${cursor.index}`}
      isFocused={false}
      items={shown.map((i) => ({ label: String(i), value: i }))}
      initialIndex={cursor.index - shown[0]}
      indicatorComponent={() => null}
      itemComponent={Item}
    />
  );
}
