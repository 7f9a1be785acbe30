import { posix } from 'node:path';
import { decode } from 'saxen';
import { LIMITS } from '../../domain/limits.js';
import { withCommas } from '../../domain/shown.js';
import type { Grid } from '../grid.js';
import { PastLimit, type Allowance } from '../limits.js';
import type { Zip } from '../zip.js';
import { readStyles } from './number-formats.js';
import { gridOfSheet } from './sheet.js';
import { notAWorkbook, readXml, RichText, type Attributes } from './xml.js';

const [BOOK, RELATIONS] = ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels'];

/** What a string costs besides its letters. */
const BYTES_OF_A_TEXT = 40;

export interface WorkbookSheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly grid: Grid;
}

export function isWorkbook(zip: Zip): boolean {
  return zip.names.includes(BOOK);
}

/** The attributes of each tag of one name. */
function tagsIn(part: Uint8Array | undefined, name: string): Attributes[] {
  if (!part) throw notAWorkbook();
  const found: Attributes[] = [];
  readXml(part, {
    open(tag, attributes) {
      if (tag === name && found.push(attributes()) > LIMITS.files) throw notAWorkbook();
    },
  });
  return found;
}

function readTexts(part: Uint8Array, allowance: Allowance): string[] {
  const [texts, content] = [new Array<string>(), new RichText()];
  allowance.hold(part.length);
  readXml(part, {
    open: (tag) => content.open(tag),
    text: (text) => content.add(text),
    close(tag) {
      content.close(tag);
      if (tag === 'si' && texts.push(content.take()) > LIMITS.texts)
        throw new PastLimit(`it holds over ${withCommas(LIMITS.texts)} different texts. Supply CSV files.`);
    },
  });
  allowance.hold(texts.length * BYTES_OF_A_TEXT);
  return texts;
}

/** Every sheet of cells, in the order of their tabs. */
export async function readWorkbook(zip: Zip, allowance: Allowance): Promise<WorkbookSheet[]> {
  const index = await zip.unpack([BOOK, RELATIONS], allowance);
  const related = tagsIn(index.get(RELATIONS), 'Relationship').map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve('/xl', decode(Target)).slice(1),
  }));
  const wanted = related.filter(({ type }) => ['worksheet', 'sharedStrings', 'styles'].includes(type));
  const parts = await zip.unpack(
    wanted.map(({ path }) => path),
    allowance,
  );
  const partOf = (kind: string): Uint8Array | undefined =>
    parts.get(wanted.find(({ type }) => type === kind)?.path ?? '');
  const [texts, styles] = [partOf('sharedStrings'), partOf('styles')];
  const from1904 = ['1', 'true'].includes(tagsIn(index.get(BOOK), 'workbookPr')[0]?.date1904 ?? '');
  const shared = {
    texts: texts ? readTexts(texts, allowance) : [],
    styles: styles ? readStyles(styles, from1904) : [],
  };
  return tagsIn(index.get(BOOK), 'sheet').flatMap(({ name = '', state = 'visible', ...rest }) => {
    const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
    const relation = related.find((one) => one.id === id);
    if (relation && relation.type !== 'worksheet') return [];
    const part = parts.get(relation?.path ?? '');
    if (!part) throw notAWorkbook();
    // Each part is one sheet's, or a small workbook could have it read a thousand times.
    parts.delete(relation?.path ?? '');
    return { name: decode(name), isHidden: state !== 'visible', grid: gridOfSheet(part, shared) };
  });
}
