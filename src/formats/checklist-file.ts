export { builtInChecklists, readChecklist } from './checklists/file.js';
