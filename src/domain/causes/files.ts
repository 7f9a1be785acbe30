import type { Wording } from '../programs/wording.js';

/** The files for the agencies, whether made here or supplied. */
export const FILES: Wording = {
  'file-field-cut': [
    "A value is cut short to fit the agency's file",
    'Check that what is left will do. If not, shorten it where it was entered.',
  ],
  'file-field-unusable': [
    'A blank or wrong value keeps the file from being made',
    'Correct it where it was entered. If that is the payroll system, import the books again.',
  ],
  'file-code-unknown': [
    'A code for the STRS file is not known',
    'Ask the ITC to get it from STRS and enter it under Legal figures. Until then the file is provisional.',
  ],
  'step-failed': [
    'The step could not do its work',
    "Tell the ITC. If it is one of its plug-ins, the server's log has the cause.",
  ],
  'layout-provisional': [
    "The file's layout is not confirmed",
    "The agency may refuse it. The payroll system's own file can be filed in its place.",
  ],
  'layout-unfit': [
    "The ITC's record layout cannot hold a value",
    "If the value is right, ask the ITC to correct the layout. The payroll system's own file can be filed in its place.",
  ],
  'payroll-may-be-filed': [
    'A payroll that has a file here may have been filed already',
    'In the options, give the last pay date that has been filed, or none, so that no payroll goes twice.',
  ],
  'layout-changed': [
    "The file's layout has changed since it was made",
    "Ask the ITC which one the agency takes. The payroll system's own file can be filed in its place.",
  ],
  'own-file-wrong': [
    'The supplied file is not the right one',
    "Supply this district's file for this agency and period, as the payroll system made it.",
  ],
  'own-file-unchecked': [
    'Not everything about the supplied file was checked',
    'Check what the message names yourself, before the file is approved.',
  ],
  'own-file-differs': [
    'The supplied file differs from the books',
    'Find out why before it is filed. If the file is wrong, make it again and supply the new one.',
  ],
  'own-file-unexpected': [
    'The supplied file is not laid out as expected',
    'Make sure that it is the right file, and that it is unchanged since the payroll system made it.',
  ],
};
