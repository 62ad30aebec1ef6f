// One bundled file loads several times faster than a tree of modules, which the first frame and every run of the demo
// model depend on.
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
  logLevel: 'warning',
};

/** `others` are further programs to build beside the command line. */
export async function bundle(outdir: string, others: string[] = []): Promise<void> {
  await Promise.all([
    build({
      ...common,
      entryPoints: ['src/cli.ts', ...others],
      entryNames: '[name]',
      outdir,
      format: 'esm',
      // write-file-atomic seeds its temporary names with this.
      define: { ...common.define, __filename: 'import.meta.url' },
      splitting: true,
      minifyWhitespace: true,
      minifySyntax: true,
      legalComments: 'linked',
      // Optional packages that Ink and linkedom ask for only in modes that we do not use.
      external: ['react-devtools-core', 'canvas'],
      banner: {
        js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
      },
    }),
    build({
      ...common,
      entryPoints: ['src/demo-model/main.ts'],
      outfile: join(outdir, 'demo-model.cjs'),
      format: 'cjs',
    }),
  ]);
}
