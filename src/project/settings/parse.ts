import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document, type YAMLError } from 'yaml';
import { InputError } from '../../base/errors.js';
import type { SettingPath } from '../findings.js';
import { PROJECT_FORMAT, settingsSchema, type Settings } from './schema.js';

export interface Problem {
  path: SettingPath;
  message: string;
}

export interface Parsed {
  document: Document;
  /** What is sound in the file. The rest is in `problems`. */
  settings: Settings;
  problems: Problem[];
  lineOf(path: SettingPath): number | undefined;
}

const SYNTAX_CURES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with blanks.',
  DUPLICATE_KEY: 'Keep one of the two.',
  BAD_DQ_ESCAPE: "Put a Windows path in 'single quotes'.",
  MULTIPLE_DOCS: 'Remove the --- line.',
};

type Tree = Record<string | number, unknown>;

/** Takes a faulty value out: a whole entry of a list, or else the nearest key that is there. */
function dropFault(data: Tree, path: SettingPath): void {
  const [top, next] = path;
  const inner = data[top];
  if (Array.isArray(inner) && typeof next === 'number') inner[next] = null;
  else if (inner && typeof inner === 'object' && next !== undefined && next in inner) delete (inner as Tree)[next];
  else delete data[top];
}

function soundPart(data: Tree): { settings: Settings; problems: Problem[] } {
  let problems: Problem[] | undefined;
  for (;;) {
    const result = settingsSchema.safeParse(data);
    if (result.success) return { settings: result.data, problems: problems ?? [] };
    const found = result.error.issues.flatMap((issue) => {
      const path = issue.path as SettingPath;
      const subject = path.findLast((key) => typeof key === 'string') ?? 'The file';
      const message = `${typeof path.at(-1) === 'number' ? `This entry of ${subject}` : subject} ${issue.message}`;
      const paths = issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...path, key]) : [path];
      for (const each of paths) dropFault(data, each);
      return { path: paths[0], message };
    });
    problems ??= found;
  }
}

function offsetOf(document: Document, path: SettingPath): number | undefined {
  let [node, offset]: [unknown, number | undefined] = [document.contents, undefined];
  for (const key of path) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    node = pair ? pair.value : isSeq(node) ? node.items[key as number] : undefined;
    const mark = pair?.key ?? node;
    if (!isNode(mark)) break;
    offset = mark.range?.[0];
  }
  return offset;
}

/** Throws only if nothing can be made of the file. */
export function parseSettings(text: string, file: string): Parsed {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: 'error' });
  const lineOf = (path: SettingPath): number | undefined => {
    const offset = offsetOf(document, path);
    return offset === undefined ? undefined : lineCounter.linePos(offset).line;
  };
  const [error] = document.errors;
  if (error) {
    const cure = SYNTAX_CURES[error.code] ?? 'Check the indentation, brackets, commas and colons here.';
    const { line } = lineCounter.linePos(error.pos[0]);
    throw new InputError(`This is not valid YAML: ${error.message.split(/[;\n]/)[0]}. ${cure}`, { file, line });
  }
  if (!isMap(document.contents)) {
    throw new InputError(
      'There are no settings here. Write them as "key: value" lines, or start anew with apexcute init.',
      { file, line: 1 },
    );
  }
  let data: Tree;
  try {
    // Through JSON, so that entries which share an anchor become separate.
    data = JSON.parse(
      JSON.stringify(document.toJS(), (_, value) =>
        typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
      ),
    );
  } catch (failure) {
    throw new InputError(
      `An alias cannot be followed (${(failure as Error).message.split('\n')[0]}). Write the value out.`,
      { file },
    );
  }
  if (Number(data.format) > PROJECT_FORMAT) {
    throw new InputError(
      `This project has format ${data.format}, and this apexcute reads up to ${PROJECT_FORMAT}. Upgrade apexcute.`,
      { file, line: lineOf(['format']) },
    );
  }
  return { document, lineOf, ...soundPart(data) };
}
