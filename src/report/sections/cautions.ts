import { basename } from 'node:path';
import { located } from '../../base/errors.js';
import { DEMO_NOTICE } from '../../project/tasks.js';
import { html, type Content, type Markup } from '../html.js';
import type { Material } from '../page.js';
import { capitalised } from '../wording.js';

const list = (items: readonly Content[], kind = ''): Markup =>
  html`<ul class="${kind}">
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;

export function cautionsSection({ studies, mismatches, omissions }: Material): Markup {
  const own = studies.flatMap(({ journal, cautions }) =>
    cautions
      // That one heads the page.
      .filter((caution) => caution !== DEMO_NOTICE)
      .map((caution) => [studies.length > 1 && html`<b>${capitalised(journal.header.design.task)}.</b> `, caution]),
  );
  const findings = studies.flatMap(({ journal }) =>
    journal.header.findings.map(({ message, file, line }) => located(message, { file: file && basename(file), line })),
  );
  const cautions = [...mismatches, ...own];
  return html`${cautions.length > 0 ? list(cautions, 'cautions') : html`<p>The results raise none.</p>`}
  ${
    findings.length > 0
      ? html`<p>The check of the inputs, made before the runs, found:</p>
          ${list([...new Set(findings)], 'cautions')}`
      : html`<p>The check of the inputs, made before the runs, found nothing.</p>`
  }
  ${omissions.map((note) => html`<p class="note">${note}</p>`)}`;
}
