/**
 * The titles and remedies of findings, by code. The build finds each `export const NAME: Wording` in the domain: a
 * program's own beside it, and those that programs share in `causes/`, where the words fit them all.
 */
export type Wording = Readonly<Record<string, readonly [title: string, remedy: string]>>;
