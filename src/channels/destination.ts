/** Somewhere that an agency takes its files from. Paths are below its folder. */
export interface Destination {
  /** Null if there is no such file. */
  read(path: string): Promise<Buffer | null>;
  /** A new file, with the folders above it. The destination's own is never made: it may be a share that is not mounted. */
  write(path: string, bytes: Uint8Array): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
  removeFolder(empty: string): Promise<void>;
  list(folder: string): Promise<string[]>;
  close(): void;
}
