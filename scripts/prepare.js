// npm runs this after an install in the checkout, before a pack, and in its temporary clone of a git URL.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { env, platform } from 'node:process';

const npm = (command) => execSync(`npm ${command} --global=false --prefix=.`, { stdio: 'inherit' });

// Given a git URL and --global, npm passes --global on to the install in its clone. That install then fetches none of
// the packages that the build needs, and puts a link to the clone where the package belongs, which ends up dangling.
if (env.npm_config_global === 'true' && env._PACOTE_NO_PREPARE_) {
  const place = join(
    env.npm_config_global_prefix,
    platform === 'win32' ? '' : 'lib',
    'node_modules',
    env.npm_package_name,
  );
  if (existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === realpathSync('.')) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
if (!existsSync('node_modules/tsx')) npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
npm('run build');
