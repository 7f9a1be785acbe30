import type { VNode } from 'preact';
import { BadInput } from '../../../domain/bad-input.js';
import { stepsInWords } from '../../../domain/checklist/preview.js';
import { LIMITS } from '../../../domain/limits.js';
import { must, runsTheItc } from '../../../services/access.js';
import { checkFile, ITC_ONLY, publish, textOf, type Proposal } from '../../../services/checklists/publish.js';
import { publishedFile } from '../../../services/checklists/view.js';
import { problemOf } from '../../http.js';
import { hrefOf } from '../parts/address.js';
import { Callout } from '../parts/basics.js';
import { Form } from '../parts/forms.js';
import type { Content } from '../parts/layout.js';
import type { Page, Site } from '../site.js';
import { Differences, Listed, Steps } from './preview.js';

export const EDITOR = '/checklist-editor';

interface Draft {
  readonly name: string;
  readonly text: string;
}

function starter(checklist: string, isForOne: boolean): string {
  return `overlay: ${checklist}
${isForOne ? "district: '' # its IRN" : "# district: '990001' # for one district alone"}

# Take the # off what you need. The checklist's page lists each step's id.
# remove: [a-step]
# change:
#   a-step: { owner: treasurer, due: { business_days: 5 }, title: Other words }
# add:
#   - { id: call-us, title: Call the ITC, owner: payroll, after: a-step, guidance: Why and how. }
# move:
#   a-step: { before: another-step }
# gates:
#   - { signs: a-step, owner: superintendent }
`;
}

function Outcome({ proposal }: { proposal: Proposal }): VNode {
  const { preview, district, replaces, underWay } = proposal;
  return (
    <>
      <Callout tone="good">
        <p>
          <strong>It can be published.</strong> It is {preview.title}, with {stepsInWords(preview)}, for{' '}
          {district?.name ?? 'every district'}.{' '}
          {replaces !== null && `It takes the place of version ${replaces}. `}
          {underWay > 0 &&
            `It will not change the ${underWay === 1 ? 'close that is' : `${underWay} closes that are`} under way.`}
        </p>
      </Callout>
      <Listed tone="warn" title="Check that you mean this" lines={preview.warnings} />
    </>
  );
}

/** The numbers beside the text are those that a problem names. */
function editorOf({ name, text }: Draft, proposal?: Proposal): Content {
  const lines = Math.max(12, text.split('\n').length + 3);
  return {
    title: proposal ? 'Preview a checklist' : 'Write a checklist or an overlay',
    crumbs: [['Checklists', '/checklists']],
    body: (
      <>
        {proposal && <Outcome proposal={proposal} />}
        {proposal && <Differences preview={proposal.preview} title="What it changes" />}
        <Form action={EDITOR} hasFiles class="card" working="Checking it">
          <input type="hidden" name="name" value={name} />
          <input type="hidden" name="digest" value={proposal?.digest} />
          <label for="text">{name}</label>
          <div class="editor">
            <pre aria-hidden="true">{Array.from({ length: lines }, (_, at) => at + 1).join('\n')}</pre>
            <textarea id="text" name="text" rows={lines} wrap="off" spellcheck={false} value={text} />
          </div>
          <label>
            Or take it from a file
            <input type="file" name="file" />
          </label>
          <div class="inline">
            <button class={proposal && 'second'}>
              {proposal ? 'Check it again' : 'Check and preview it'}
            </button>
            {proposal && (
              <button name="publish" value="yes">
                Publish it
              </button>
            )}
          </div>
        </Form>
        {proposal && <Steps preview={proposal.preview} />}
      </>
    ),
  };
}

const editorPage: Page = async ({ services, person, param, typed }) => {
  must(runsTheItc(person), ITC_ONLY);
  if (typed.text !== undefined) return editorOf({ name: typed.name || 'checklist.yaml', text: typed.text });
  if (param('version')) return editorOf(await publishedFile(services, person, param('version')));
  const checklist = /^[\w-]+$/.exec(param('overlay'))?.[0] ?? 'fiscal-year';
  return editorOf({
    name: `${checklist}-overlay.yaml`,
    text: starter(checklist, param('for') === 'district'),
  });
};

export function editorRoutes(site: Site): void {
  site.page(EDITOR, editorPage);
  site.form(
    EDITOR,
    editorPage,
    async ({ services, person }, { fields, files: [chosen] }) => {
      const file = chosen ?? { name: fields.name || 'checklist.yaml', bytes: Buffer.from(fields.text ?? '') };
      const draft = { name: file.name, text: textOf(file) };
      try {
        const proposal = await checkFile(services, person, file);
        if (!fields.publish) return editorOf(draft, proposal);
        if (fields.digest !== proposal.digest) {
          const notice = 'Nothing was published, since this is not what was previewed. Look it over again.';
          return { ...editorOf(draft, proposal), problem: { status: 409, message: notice, details: [] } };
        }
        const version = await publish(services, person, proposal);
        return { goTo: hrefOf({ path: '/checklists', query: {} }, { published: String(version) }) };
      } catch (cause) {
        // A file that was refused is put in the editor, where it can be mended.
        if (!(cause instanceof BadInput) || draft.text.includes('\0')) throw cause;
        return { ...editorOf(draft), problem: problemOf(cause) ?? undefined };
      }
    },
    { largestMb: LIMITS.yamlMb },
  );
}
