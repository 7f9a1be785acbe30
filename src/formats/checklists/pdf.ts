import { numberOf } from '../../domain/checklist/definition.js';
import type { Preview, PreviewedStep } from '../../domain/checklist/preview.js';
import { ROLE_NAMES } from '../../domain/checklist/roles.js';
import { spoken } from '../../domain/day.js';
import { groupBy } from '../../domain/grouping.js';
import { FAINT, INK, keepTogether, MUTED, rule } from '../binder/blocks.js';
import { makePdf, numberPages, printable, roomOn, type Pdf } from '../results/pdf-document.js';

const MARGIN = 54;
const [BOX, INDENT, SIGNING] = [10, 48, 84];

function factsOf(step: PreviewedStep, all: readonly PreviewedStep[]): string {
  const earlier = all.filter(({ id }) => step.after.includes(id)).map(numberOf);
  const after = [...new Set(earlier)].map((number) =>
    number === numberOf(step) ? 'the part above' : number,
  );
  return [
    ROLE_NAMES[step.owner],
    `Due ${step.dueOn ? spoken(step.dueOn) : step.dueInWords}`,
    after.length > 0 && `After ${after.join(', ')}`,
    step.classic,
    step.optional && 'May be skipped',
    step.irreversible && 'Cannot be undone',
  ]
    .filter(Boolean)
    .join(' · ');
}

function writeStep(pdf: Pdf, step: PreviewedStep, all: readonly PreviewedStep[]): void {
  const [left, width] = [MARGIN + INDENT, roomOn(pdf) - INDENT - SIGNING];
  const guidance = printable(step.guidance.trim()).replace(/\n{2,}/g, '\n');
  const flow = { width, paragraphGap: 3 };
  keepTogether(pdf, Math.min(300, 46 + pdf.font('plain').fontSize(8.5).heightOfString(guidance, flow)));
  rule(pdf, FAINT);
  const top = pdf.y + 7;
  pdf
    .rect(MARGIN, top + 1, BOX, BOX)
    .lineWidth(0.8)
    .stroke(INK);
  pdf
    .font('bold')
    .fontSize(10)
    .fillColor(INK)
    .text(numberOf(step), MARGIN + BOX + 7, top, { lineBreak: false });
  const line = left + width + 14;
  pdf
    .moveTo(line, top + 14)
    .lineTo(MARGIN + roomOn(pdf), top + 14)
    .lineWidth(0.4)
    .stroke(MUTED);
  pdf
    .font('plain')
    .fontSize(6.5)
    .fillColor(MUTED)
    .text(step.isGate ? 'Signed, date' : 'Initials, date', line, top + 16, { lineBreak: false });
  pdf.font('bold').fontSize(10).fillColor(INK).text(printable(step.title), left, top, { width });
  pdf
    .font('plain')
    .fontSize(8)
    .fillColor(MUTED)
    .text(printable(factsOf(step, all)), { width })
    .moveDown(0.3);
  pdf.fontSize(8.5).fillColor(INK).text(guidance, flow);
  [pdf.x, pdf.y] = [MARGIN, pdf.y + 4];
}

/** @param about whom and which period it is for, as far as they are known */
export function pdfOfChecklist({ title, steps }: Preview, about: readonly string[]): Promise<Buffer> {
  const name = [title, ...about].join(' · ');
  return makePdf({ margin: MARGIN, bufferPages: true, info: { Title: name } }, (pdf) => {
    pdf.font('bold').fontSize(18).text(printable(title));
    pdf
      .font('plain')
      .fontSize(11)
      .text(printable(about.join(' · ')));
    for (const [phase, its] of groupBy(steps, (step) => step.phase)) {
      keepTogether(pdf, 170);
      pdf.moveDown(0.8).font('bold').fontSize(12).fillColor(INK).text(printable(phase)).moveDown(0.3);
      pdf.outline.addItem(phase);
      for (const step of its) writeStep(pdf, step, steps);
    }
    numberPages(pdf, name);
  });
}
