import type { VNode } from 'preact';
import { pathOf } from '../../../domain/checklist/paths.js';
import type { StoredResult } from '../../../domain/result.js';
import { filesAt, type StepView } from '../../../services/closes/view-step.js';
import { mayHave } from '../../../services/showing/whole-ssns.js';
import { Badge } from '../parts/basics.js';

const PURPOSES = {
  agency: 'For the agency. It holds SSNs, so each download is recorded.',
  archive: 'It holds SSNs, so each download is recorded.',
  change: 'A change file, to load.',
};

export function Files({ view, result }: { view: StepView; result: StoredResult }): VNode | null {
  const path = pathOf(view.close, view.step.id);
  const files = filesAt(view, result);
  return files.length === 0 ? null : (
    <ul class="files">
      {files.map(({ name, digest, purpose, provisional, agency: to }) => (
        <li>
          {mayHave(view.actor, { purpose, agency: to }) ? (
            <a href={`${path}/files/${digest}`}>{name}</a>
          ) : (
            name
          )}{' '}
          {provisional && <Badge tone="warn">Provisional</Badge>}
          <small>
            {to === 'emis' ? 'For the Data Collector. Each download is recorded.' : PURPOSES[purpose]}{' '}
            {provisional}
          </small>
          <small class="digest">The file's fingerprint (SHA-256): {digest}</small>
        </li>
      ))}
    </ul>
  );
}
