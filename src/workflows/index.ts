export { close } from './close.js';
export { catchUp, reminders } from './rounds.js';
