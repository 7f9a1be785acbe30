export const MEGABYTE = 1_000_000;

/** Eighteen months of 25,000 employees are 9 to 12 million rows in up to 700 MB, and twice the bytes in UTF-16. */
export const LIMITS = {
  /** The files of one import, as they are supplied. */
  suppliedMb: 1_500,
  /** Its ZIPs and workbooks, once they are unpacked. */
  unpackedMb: 1_500,
  /** In one ZIP, workbook or folder. */
  files: 2_000,
  /** In all of an import's files, empty ones included. */
  rows: 15_000_000,
  /** In a table that does not grow with each payroll. */
  rowsOfAList: 500_000,
  columns: 1_000,
  rowLength: 1_000_000,
  cellLength: 4_000,
  /** Different texts in one workbook. */
  texts: 3_000_000,
  /** A file for a step. For 25,000 people, the W-2 file is about 50 MB, and the auditor's have a line for each charge. */
  stepFileMb: 200,
  stepFileLines: 2_000_000,
  evidenceMb: 25,
  districtListMb: 2,
  /** A mapping or a checklist. */
  yamlMb: 1,
};
