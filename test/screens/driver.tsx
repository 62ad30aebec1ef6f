// Lets a test read as a person's steps: press keys, expect to see lines.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { afterEach, expect, vi } from 'vitest';
import { parse } from 'yaml';
import { listenForKeys } from '../../src/components/keyboard.js';
import { textOf } from '../../src/components/line.js';
import { Painter } from '../../src/components/theme.js';
import { Project } from '../../src/project/project.js';
import { App } from '../../src/screens/app.js';
import { Workbench } from '../../src/screens/workbench.js';

export const [ENTER, ESC, TAB, RIGHT, LEFT, DOWN] = ['\r', '\x1b', '\t', '\x1b[C', '\x1b[D', '\x1b[B'];

const open = [];
afterEach(() => Promise.all(open.splice(0).map((close) => close())));

export async function drive(prepare, size = { width: 80, height: 24 }) {
  const workbench = new Workbench({ livePause: () => 20, redraw: () => {} }, { workers: 2 });
  let crash;
  workbench.closed.catch((error) => (crash = error));
  prepare(workbench);
  // As on a real terminal, Ink places marks for whole lines, which is many times faster.
  const lines = [];
  const painter = { depth: 8, whole: (line) => `@${lines.push(line.map(textOf).join('').trimEnd()) - 1}` };
  const ink = render(
    <Painter value={painter}>
      <App workbench={workbench} size={() => size} />
    </Painter>,
  );
  listenForKeys(ink.stdin, workbench.shell.press);
  open.push(() => workbench.close().then(ink.unmount));
  const text = () => stripVTControlCharacters(ink.lastFrame()).replace(/^@(\d+)$/gm, (_, i) => lines[i]);
  const user = {
    workbench,
    text,
    /** All at once, as over a slow link. */
    async press(...keys) {
      ink.stdin.write(keys.join(''));
      if (keys.join('').endsWith(ESC)) await new Promise((resolve) => setTimeout(resolve, 150));
      await user.drawn();
    },
    async drawn() {
      await workbench.shell.settled;
      await new Promise(setImmediate);
      await new Promise(setImmediate);
      if (crash) throw crash;
    },
    /** Text may be wrapped over lines. */
    async sees(...expected) {
      const check = (each) =>
        typeof each === 'string' ? expect(text().replace(/\s+/g, ' ')).toContain(each) : expect(text()).toMatch(each);
      await vi.waitFor(() => expected.forEach(check), { timeout: 60_000, interval: 25 });
      if (size.width >= 80)
        expect(
          text()
            .split('\n')
            .map((line) => line.length <= size.width),
        ).toEqual(new Array(size.height).fill(true));
    },
    /** Moves to the row that starts with a label. */
    async goTo(label) {
      await user.press('g');
      for (let moves = 0; !new RegExp(`^›[ E!]*${label}\\b`, 'm').test(text()); moves++) {
        if (moves > 40) throw new Error(`No row ${label} in:\n${text()}`);
        await user.press('j');
      }
    },
  };
  await workbench.state?.current();
  await user.press();
  return user;
}

export const openProject = (folder, size) =>
  drive((workbench) => workbench.open({ project: new Project(folder), notes: [] }, false), size);

export const fileText = (folder) => readFileSync(join(folder, 'apexcute.yaml'), 'utf8');
export const saved = (folder) => parse(fileText(folder));
