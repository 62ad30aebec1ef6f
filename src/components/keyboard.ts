// Bytes into keys. Ink hands over keys that arrive together as one; Node's own decoder takes them apart.
import { emitKeypressEvents, type Interface, type Key } from 'node:readline';

/** How long a lone Esc waits to see whether it starts the code of another key. */
const ESCAPE_MS = 35;
const NAMES: Record<string, string> = { return: 'enter', escape: 'esc' };

/** A printable key is its character; any other is a word such as "up", "esc" or "ctrl-u". */
export const isCharacter = (key: string): boolean => [...key].length === 1;

function keysIn({ sequence = '', name, ctrl, shift, code }: Key & { code?: string }): string[] {
  // Esc and the key after it arrive as that key with Alt.
  const escapes = sequence.length - sequence.replaceAll('\x1b', '').length - (code ? 1 : 0);
  const before = new Array<string>(Math.max(0, escapes)).fill('esc');
  const rest = sequence.replaceAll('\x1b', '');
  if (rest === '') return before.length > 0 ? before : ['esc'];
  if (!code && isCharacter(rest) && !/\p{Cc}/u.test(rest)) return [...before, rest];
  if (!name || name === 'undefined') return before;
  return [...before, `${ctrl && !code ? 'ctrl-' : ''}${shift && name === 'tab' ? 'shift-' : ''}${NAMES[name] ?? name}`];
}

/** Returns the function that stops listening. */
export function listenForKeys(input: NodeJS.ReadableStream, press: (key: string) => void): () => void {
  let previous: string | undefined;
  const listener = (_: unknown, key: Key): void => {
    // A pasted line may end with both.
    if (!(key.sequence === '\n' && previous === '\r')) keysIn(key).forEach(press);
    previous = key.sequence;
  };
  emitKeypressEvents(input, { escapeCodeTimeout: ESCAPE_MS } as unknown as Interface);
  input.on('keypress', listener);
  return () => input.off('keypress', listener);
}
