import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decodeText } from '../../src/formats/text.js';

describe('decodeText', () => {
  it.each([
    ['utf8', false],
    ['utf8', true],
    ['utf-16le', false],
    ['utf-16le', true],
    ['utf-16be', false],
    ['utf-16be', true],
    ['utf-32le', true],
    ['windows-1252', false],
  ])('reads %s (with a mark: %s)', (encoding, addBOM) => {
    expect(decodeText(iconv.encode('name\nJOSÉ’S, Muñoz', encoding, { addBOM }))).toBe('name\nJOSÉ’S, Muñoz');
  });

  it('keeps UTF-8 letters whole beside a Windows-1252 one', () => {
    const mixed = Buffer.concat([Buffer.from('Renée ', 'latin1'), Buffer.from('Muñoz O’Ash')]);
    expect(decodeText(mixed)).toBe('Renée Muñoz O’Ash');
  });

  it('reads no bytes as no text', () => {
    expect(decodeText(new Uint8Array())).toBe('');
  });
});
