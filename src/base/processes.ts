import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { errorCode } from './errors.js';

/** Names one process for good: an id alone is handed out again after the process ends. */
export interface ProcessIdentity {
  host: string;
  pid: number;
  /** The kernel's start time, where the system tells it. */
  started?: string;
}

function kernelStatus(pid: number): { state: string; started: string } | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { state: fields[0], started: fields[19] };
  } catch {
    return undefined;
  }
}

export function identify(pid: number): ProcessIdentity {
  return { host: hostname(), pid, started: kernelStatus(pid)?.started };
}

export const isOnThisHost = ({ host }: ProcessIdentity): boolean => host === hostname();

/** Only meaningful for a process on this host. */
export function isAlive({ pid, started }: ProcessIdentity): boolean {
  if (!Number.isInteger(pid) || pid < 1) return false;
  const status = kernelStatus(pid);
  if (status) return status.state !== 'Z' && (started === undefined || status.started === started);
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Ends a process that we started as the leader of its own group, with whatever it started. */
export function endGroup(pid: number | undefined): void {
  if (!pid || pid < 2) return;
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
