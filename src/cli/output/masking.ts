/** Digests and ids come first, so that the digits in them are left alone. In an agency's record an SSN runs on into the next field. */
const ID_OR_SSN =
  /\b((?=\d*[a-f])[\da-f]{32,64}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\b|\d{3}([- ])\d{2}\2\d{4}|\d{9,}/g;

/** Closebell logs no SSN, but an error from a library or a plug-in can quote anything. */
export function withoutSsnsIn(text: string): string {
  return text.replace(ID_OR_SSN, (found, id: string | undefined) => id ?? found.replace(/\d/g, '*'));
}
