// Runs the workbench on the real terminal, and gives the terminal back whatever happens.
import { render } from 'ink';
import { listenForKeys } from '../components/keyboard.js';
import { Terminal } from '../components/terminal.js';
import { Painter } from '../components/theme.js';
import { App } from './app.js';
import type { Flags } from './state/project-state.js';
import { Workbench } from './workbench.js';

const LEAST_PAUSE_MS = 500;
const SUSPENDING_MS = 100;
/** What a running study may send, for the sake of slow links. */
const LIVE_BYTES_A_SECOND = 5000;

/** Ends when the user quits or `interrupted` aborts. */
export async function fullScreen(
  flags: Flags,
  interrupted: AbortSignal,
  prepare: (workbench: Workbench) => unknown,
): Promise<Workbench> {
  const { stdin, stdout } = process;
  const terminal = new Terminal(stdin, stdout);
  const livePause = (): number => Math.max(LEAST_PAUSE_MS, (1000 * terminal.bytesSent) / LIVE_BYTES_A_SECOND);
  const workbench = new Workbench({ livePause, redraw: () => terminal.redraw() }, flags);
  const { shell } = workbench;
  const resize = (): void => {
    terminal.forget();
    shell.changed();
  };
  // The timer fires once we are continued, or at once if no shell is there to take over and the signal is dropped.
  const suspend = (): void => {
    terminal.close();
    process.kill(0, 'SIGTSTP');
    setTimeout(() => {
      terminal.open();
      process.kill(process.pid, 'SIGWINCH');
    }, SUSPENDING_MS);
  };
  const leave = (): void => void workbench.close();
  try {
    await prepare(workbench);
    terminal.open();
    listenForKeys(stdin, (key) => (key === 'ctrl-z' && process.platform !== 'win32' ? suspend() : shell.press(key)));
    stdin.on('end', leave).on('error', leave);
    stdout.on('resize', resize);
    interrupted.addEventListener('abort', leave);
    // In its debug mode Ink writes each frame whole and at once, which is what Terminal takes.
    const app = (
      <Painter value={terminal}>
        <App workbench={workbench} size={() => terminal.size} />
      </Painter>
    );
    const ink = render(app, {
      stdout: terminal.frames,
      debug: true,
      patchConsole: false,
      exitOnCtrlC: false,
    });
    await Promise.race([workbench.closed, ink.waitUntilExit()]).finally(() => {
      terminal.close();
      ink.unmount();
    });
  } finally {
    await workbench.close();
  }
  return workbench;
}
