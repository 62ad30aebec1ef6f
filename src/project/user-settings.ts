// What is remembered between projects. It is a convenience, so a file that cannot be used never stops the work.
import type Conf from 'conf';

const FORMAT = 1;
const MOST_RECENT = 9;

export interface UserSettings {
  format: number;
  exe?: string;
  recent: string[];
}

async function store(): Promise<Conf<Partial<UserSettings>>> {
  // Loaded on demand: most commands never need it, and it is slow to load.
  const { default: Store } = await import('conf');
  return new Store({ projectName: 'apexcute', projectSuffix: '' });
}

export async function userSettings(): Promise<UserSettings> {
  const { exe, recent } = await store()
    .then((conf) => conf.store)
    .catch((): Partial<UserSettings> => ({}));
  return {
    format: FORMAT,
    exe: typeof exe === 'string' ? exe : undefined,
    recent: Array.isArray(recent) ? recent.filter((folder) => typeof folder === 'string') : [],
  };
}

async function remember(values: Partial<UserSettings>): Promise<void> {
  await store()
    .then((conf) => (conf.get('format') ?? FORMAT) <= FORMAT && conf.set({ format: FORMAT, ...values }))
    .catch(() => {});
}

export const rememberExecutable = (exe: string): Promise<void> => remember({ exe });

export async function rememberProject(folder: string): Promise<void> {
  const { recent } = await userSettings();
  if (recent[0] !== folder) await remember({ recent: [...new Set([folder, ...recent])].slice(0, MOST_RECENT) });
}
