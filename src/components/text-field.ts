import { isCharacter } from './keyboard.js';
import { clipStart, widthOf, type Line } from './line.js';

/** One line of text being typed. The text that it starts with is selected: typing replaces it, an arrow keeps it. */
export class TextField {
  private before: string[];
  private after: string[] = [];

  constructor(
    text: string,
    private isSelected = true,
  ) {
    this.before = [...text];
  }

  get text(): string {
    return [...this.before, ...this.after].join('');
  }

  set text(text: string) {
    [this.before, this.after, this.isSelected] = [[...text], [], false];
  }

  /** Says whether the key was one for editing. */
  press(key: string): boolean {
    const edits: Record<string, () => unknown> = {
      left: () => this.after.unshift(...this.before.splice(-1)),
      right: () => this.before.push(...this.after.splice(0, 1)),
      home: () => this.after.unshift(...this.before.splice(0)),
      end: () => this.before.push(...this.after.splice(0)),
      backspace: () => this.before.pop(),
      delete: () => this.after.shift(),
      'ctrl-u': () => this.before.splice(0),
      'ctrl-w': () => (this.before = [...this.before.join('').replace(/[^\s/\\]*[\s/\\]*$/, '')]),
    };
    const edit = isCharacter(key)
      ? () => this.before.push(key)
      : edits[{ 'ctrl-a': 'home', 'ctrl-e': 'end' }[key] ?? key];
    if (!edit) return false;
    if (this.isSelected && isCharacter(key)) this.before = [];
    this.isSelected = false;
    edit();
    return true;
  }

  line(width: number): Line {
    const [next = ' ', ...rest] = this.after;
    const before = this.before.join('');
    return [
      [widthOf(before) < width ? before : clipStart(before, width - 1), this.isSelected ? 'selected' : undefined],
      [next, 'selected'],
      rest.join(''),
    ];
  }
}
