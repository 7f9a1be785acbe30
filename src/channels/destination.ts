/** Somewhere that an agency takes its files from. Paths are below its folder. */
export interface Destination {
  /** Null if there is no such file. */
  read(path: string): Promise<Buffer | null>;
  /** A new file, with the folders above it. */
  write(path: string, bytes: Uint8Array): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
  list(folder: string): Promise<string[]>;
  close(): void;
}
