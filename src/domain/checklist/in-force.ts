import { BadInput } from '../bad-input.js';
import { checklistNamed, type ChecklistDefinition } from './definition.js';
import { checkWhole, layOver, type Laid, type Layer } from './layers.js';
import type { StepKind } from './step-kind.js';

/** There is room for one file in each: a checklist's whole text, the ITC's overlay, and each district's. */
export interface Slot {
  readonly checklist: string;
  readonly isOverlay: boolean;
  readonly irn: string | null;
}

export interface InForce extends Slot {
  /** Goes up with each file that is published. */
  readonly version: number;
  /** What is wrong with a file that can no longer be read. */
  readonly layer: Layer | BadInput;
}

export function slotOf(layer: Layer): Slot {
  return 'whole' in layer
    ? { checklist: layer.whole.name, isOverlay: false, irn: null }
    : { checklist: layer.overlay.overlay, isOverlay: true, irn: layer.overlay.district ?? null };
}

export function isSameSlot(one: Slot, other: Slot): boolean {
  return one.checklist === other.checklist && one.isOverlay === other.isOverlay && one.irn === other.irn;
}

/** The checklists in force: Closebell's own, with the ITC's files laid over them. */
export class Checklists {
  readonly #laid = new Map<string, Laid | null>();

  constructor(
    private readonly builtIn: readonly ChecklistDefinition[],
    readonly kinds: readonly StepKind[],
    readonly files: readonly InForce[] = [],
  ) {}

  /** With the slot emptied, and then filled if there is a file for it. */
  with(slot: Slot, layer: Layer | null): Checklists {
    const others = this.files.filter((file) => !isSameSlot(file, slot));
    return new Checklists(
      this.builtIn,
      this.kinds,
      layer ? [...others, { ...slot, version: 0, layer }] : others,
    );
  }

  get names(): string[] {
    const own = this.files.filter(({ isOverlay }) => !isOverlay).map(({ checklist }) => checklist);
    return [...new Set([...this.builtIn.map(({ name }) => name), ...own.sort()])];
  }

  /** Closebell's own of that name, as it was released. */
  original(name: string): ChecklistDefinition | null {
    return this.builtIn.find((one) => one.name === name) ?? null;
  }

  /** The files that make a district's checklist, or the ITC's, the lowest first. */
  filesOf(name: string, irn: string | null = null): InForce[] {
    const rankOf = (file: Slot): number => Number(file.isOverlay) + Number(file.irn !== null);
    return this.files
      .filter((file) => file.checklist === name && (file.irn === null || file.irn === irn))
      .sort((one, other) => rankOf(one) - rankOf(other));
  }

  #layAll(name: string, files: readonly InForce[]): Laid | null {
    const original = this.original(name);
    let laid: Laid | null = original && { definition: original, problems: [] };
    for (const { layer } of files) {
      if (laid?.problems.length) break;
      if (layer instanceof BadInput) laid &&= { ...laid, problems: layer.problems };
      else if ('whole' in layer) laid = checkWhole(layer, this.kinds);
      else laid &&= layOver(laid.definition, layer, this.kinds);
    }
    return laid;
  }

  /** A file that was sound can cease to be: with a new release, or when a plug-in is taken away. */
  laid(name: string, irn: string | null = null): Laid | null {
    const files = this.filesOf(name, irn);
    const key = `${name} ${files.at(-1)?.irn ?? ''}`;
    if (!this.#laid.has(key)) this.#laid.set(key, this.#layAll(name, files));
    return this.#laid.get(key) ?? null;
  }

  /** The ITC's, for their titles and dates. Some may not be fit to start. */
  get all(): ChecklistDefinition[] {
    return this.names.flatMap((name) => this.laid(name)?.definition ?? []);
  }

  /** Null if there is none that is fit to start. */
  sound(name: string, irn: string | null = null): ChecklistDefinition | null {
    const laid = this.laid(name, irn);
    return laid?.problems.length === 0 ? laid.definition : null;
  }

  /** It never falls back on Closebell's own, which would quietly drop the ITC's gates. */
  toStart(name: string, irn: string | null = null): ChecklistDefinition {
    const { definition, problems } = this.laid(name, irn) ?? {
      definition: checklistNamed(this.all, name),
      problems: [],
    };
    if (problems.length === 0) return definition;
    throw new BadInput(
      `The checklist "${name}" cannot be used until the ITC has put it right, under Set-up, Checklists.`,
      problems,
    );
  }

  /** What would go wrong, with the files as they are in `next`, for those who have a sound checklist now. */
  spoiledIn(next: Checklists, name: string): string[] {
    const irns = next.files.filter(({ checklist }) => checklist === name).map(({ irn }) => irn);
    const spoiled = [...new Set([null, ...irns])].filter(
      (irn) => this.sound(name, irn) && !next.sound(name, irn),
    );
    return [...new Set(spoiled.flatMap((irn) => next.laid(name, irn)?.problems ?? next.problemsOf(name)))];
  }

  /** All that is wrong with a checklist, for the ITC and for each district that has an overlay on it. */
  problemsOf(name: string): string[] {
    const files = this.files.filter(({ checklist }) => checklist === name);
    const unread = files.flatMap(({ layer }) => (layer instanceof BadInput ? layer.problems : []));
    const strays = files.flatMap(({ layer }) =>
      this.names.includes(name) || layer instanceof BadInput
        ? []
        : `${layer.placeOf(['overlay'])}: there is no checklist named "${name}". There are: ${this.names.join(', ')}`,
    );
    const unfit = [null, ...files.map(({ irn }) => irn)].flatMap(
      (irn) => this.laid(name, irn)?.problems ?? [],
    );
    return [...new Set([...unread, ...strays, ...unfit])];
  }
}
