/** Codes in agency files that no published layout lists. They are blank until the ITC gets them from the agency. */
export const FILE_CODES = {
  strs_retiree_flag: {
    label: 'STRS retiree flag of a re-employed retiree',
    pattern: /^[A-Za-z0-9]$/,
    form: 'one letter or digit',
  },
  strs_active_flag: {
    label: 'STRS retiree flag of everyone else, if it is not a space',
    pattern: /^[A-Za-z0-9]$/,
    form: 'one letter or digit',
  },
  strs_phone_type: { label: 'STRS phone type', pattern: /^\d$/, form: 'one digit' },
} as const;

export type FileCodeKey = keyof typeof FILE_CODES;

export const FILE_CODE_KEYS = Object.keys(FILE_CODES) as FileCodeKey[];
