export interface SuppliedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}
