import unruly from './unruly.js';

export default { ...unruly, seconds: 1 };
