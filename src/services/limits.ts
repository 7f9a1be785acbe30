export { inWords, LIMITS, MEGABYTE } from '../formats/limits.js';
