import { PassThrough } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { gauge, histogram } from '../../src/components/bars.js';
import { Chart } from '../../src/components/chart.js';
import { listenForKeys } from '../../src/components/keyboard.js';
import { clipLine, pad, textOf, wrap } from '../../src/components/line.js';
import { Cursor } from '../../src/components/table.js';
import { Terminal } from '../../src/components/terminal.js';
import { TextField } from '../../src/components/text-field.js';

const plain = (lines) => lines.map((line) => line.map(textOf).join('').trimEnd());

describe('keys', () => {
  it.each([
    [['jj\r'], ['j', 'j', 'enter']],
    [['\x1b[A\x1bOB\x1b[Z\x1b[6~'], ['up', 'down', 'shift-tab', 'pagedown']],
    [['\x1b', '[', 'C'], ['right']],
    [['\x1bj\x1b/\x1b\r'], ['esc', 'j', 'esc', '/', 'esc', 'enter']],
    [['\x1b\x1b[B'], ['esc', 'down']],
    [['\x1b\x1b3'], ['esc', 'esc', '3']],
    [['Bö 1\r\n\x7f\x03'], ['B', 'ö', ' ', '1', 'enter', 'backspace', 'ctrl-c']],
  ])('takes %j apart', (chunks, expected) => {
    const [input, keys] = [new PassThrough(), []];
    listenForKeys(input, (key) => keys.push(key));
    for (const chunk of chunks) input.emit('data', Buffer.from(chunk));
    expect(keys).toEqual(expected);
  });

  it('replaces selected text on typing, and keeps it after an arrow', () => {
    const typed = (keys) => keys.reduce((field, key) => (field.press(key), field), new TextField('a/bc')).text;
    expect([typed(['x']), typed(['left', 'x']), typed(['ctrl-w']), typed(['home', 'delete'])]).toEqual([
      'x',
      'a/bxc',
      'a/',
      '/bc',
    ]);
  });
});

describe('lines', () => {
  it('measures wide characters, and lets no control code through', () => {
    expect(pad('流域abc', 6)).toBe('流域a…');
    expect(plain([clipLine(['a\x1b[2Jb\n'], 20)])).toEqual(['a [2Jb']);
  });

  it('wraps at blanks, and inside a word that is too long', () => {
    expect(plain(wrap('one two abcdefghij x', 7))).toEqual(['one two', 'abcdefg', 'hij x']);
  });

  it('scrolls as little as shows the cursor', () => {
    const cursor = new Cursor();
    const after = (by) => (cursor.move(by, 10), cursor.window(10, 3));
    expect([after(4), after(-1), after(Infinity)]).toEqual([
      [2, 3, 4],
      [2, 3, 4],
      [7, 8, 9],
    ]);
  });
});

describe('charts', () => {
  it('puts each power of ten on a row of a logarithmic axis, and a wild value at the top', () => {
    const chart = new Chart({ width: 16, height: 4 }, { min: 1, max: 100, log: true });
    [1, 10, 100, 1e9].forEach((value, column) => chart.dot(column, value, '*', 'muted'));
    expect(plain(chart.lines(String)).slice(0, 3)).toEqual(['     100 ┤  *↑', '         │ *', '       1 ┤*']);
  });

  it('breaks a line at a gap', () => {
    const chart = new Chart({ width: 16, height: 3 }, { min: 0, max: 1 });
    chart.line([0, 0, NaN, 1, 1, 0], 'accent');
    expect(plain(chart.lines(String)).slice(0, 2)).toEqual(['       1 ┤   ─╮', '       0 ┤──  ╰─']);
  });

  it('draws a gauge and a histogram to scale', () => {
    expect(gauge(0.75, 5, 0.25)).toBe('├o─●┤');
    expect(histogram([4, 1, 0, 3], 2, 1)).toEqual(['█  ▄', '█▄ █']);
  });
});

describe('the terminal', () => {
  it('is sent only the lines that changed, and nothing for the same frame', () => {
    const sent = [];
    const input = { setRawMode: () => input, resume() {}, pause() {} };
    const terminal = new Terminal(input, {
      rows: 3,
      columns: 10,
      getColorDepth: () => 8,
      write: (text) => sent.push(text),
    });
    terminal.open();
    terminal.frames.write('a\nb\nc');
    sent.length = 0;
    terminal.frames.write('a\nB\nc');
    terminal.frames.write('a\nB\nc');
    expect(sent).toEqual(['\x1b[2H\x1b[KB']);
    terminal.frames.write(`a\n${terminal.whole([['$&', 'strong']])}\nc`);
    expect(sent[1]).toBe('\x1b[2H\x1b[K\x1b[1m$&\x1b[22m');
    terminal.close();
  });
});
