/** The path of a close's page, or of one of its steps'. */
export function pathOf(close: { readonly id: string }, step?: string): string {
  return `/closes/${close.id}${step === undefined ? '' : `/steps/${step}`}`;
}
