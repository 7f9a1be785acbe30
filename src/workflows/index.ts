export { close } from './close.js';
export { catchUp, recurringCloses, reminders } from './rounds.js';
