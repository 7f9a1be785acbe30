import { expect, it } from 'vitest';
import { withoutSecrets } from '../../src/domain/secrets.js';

const URL = 'postgres://bell:p%40ss-word@db.example.org/bell';

it.each([
  ['a whole address', { DATABASE_URL: URL }, `at ${URL}`, 'at (hidden)'],
  ['its password, as typed or decoded', { DATABASE_URL: URL }, 'p%40ss-word p@ss-word', '(hidden) (hidden)'],
  [
    "the password in a plug-in's address",
    { DESK_URL: 'https://a.example.org?pass=wren' },
    'wren',
    '(hidden)',
  ],
  ['any token', { DESK_TOKEN_2: 'abcd' }, 'Bearer abcd', 'Bearer (hidden)'],
  ['each of several keys', { CLOSEBELL_KEY: '111111111,222222222' }, 'key 222222222', 'key (hidden)'],
  ['a short one of its own', { PGPASSWORD: 'xy' }, 'bad xy', 'bad (hidden)'],
  ['all of one that holds another', { A_SECRET: 'open', B_SECRET: 'open up' }, 'open up', '(hidden)'],
  ["nothing for another program's flag", { USE_TOKEN: '1', HOME: '/home' }, '1 in /home', '1 in /home'],
])('hides %s', (_, env, text, shown) => {
  expect(withoutSecrets(text, env)).toBe(shown);
});

it('hides what it is told is secret, however short, and ignores a blank', () => {
  expect(withoutSecrets('PIN 42', {}, ['', '42'])).toBe('PIN (hidden)');
});
