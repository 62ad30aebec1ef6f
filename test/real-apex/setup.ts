// These tests are run on purpose, so a missing executable or dataset is a failure and never a skip.
import { existsSync } from 'node:fs';
import { RIESEL } from '../support/skips.js';

export const APEX_EXE = process.env.APEX_EXE ?? '';

if (!existsSync(APEX_EXE)) throw new Error('Set APEX_EXE to the path of APEX1501.exe to run these tests.');
if (!existsSync(RIESEL)) throw new Error(`These tests need the Riesel dataset in ${RIESEL}.`);
