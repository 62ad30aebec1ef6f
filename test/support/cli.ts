import { execa } from 'execa';

export const CLI = process.env.APEXCUTE_TEST_CLI;

/** The running program. Awaited, it gives stdout, stderr and exitCode, whatever the code. */
export const apexcute = (args, options = {}) =>
  execa(process.execPath, [CLI, ...args.map(String)], { reject: false, ...options });

/** The JSON document of a command that must end with the given code. */
export async function json(args, { exitCode = 0, ...options } = {}) {
  const result = await apexcute([...args, '--json'], options);
  if (result.exitCode !== exitCode) throw new Error(`Exit code ${result.exitCode}, not ${exitCode}:\n${result.stderr}`);
  return JSON.parse(result.stdout);
}
