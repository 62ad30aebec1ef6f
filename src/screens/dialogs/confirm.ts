import { wrap } from '../../components/line.js';
import type { Shell } from '../state/shell.js';

export function confirm(shell: Shell, question: string, proceed: () => unknown): void {
  const yes = (): unknown => {
    shell.close();
    return proceed();
  };
  shell.open({ footer: (width) => wrap(question, width, 'strong'), actions: () => ({ yes, no: () => shell.close() }) });
}
