/** By finding code. Where programs share a code, its words fit them all, and leave the details to the message. */
export type Wording = Readonly<Record<string, readonly [title: string, remedy: string]>>;
