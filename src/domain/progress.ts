/**
 * Hears how long work is going: what is being done, and where that can be counted, how much of it.
 * Work that never yields calls it as it goes, since no timer fires meanwhile.
 */
export type Progress = (doing: string, done?: number, of?: number) => void;
