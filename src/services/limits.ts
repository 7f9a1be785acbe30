export { LIMITS, MEGABYTE } from '../formats/limits.js';
