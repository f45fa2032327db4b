import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeSource, encodeSource, ENCODINGS, parseEncoding, type Encoding } from '../../../engine/core/decode.ts';

const source = (comment: string) => `entity counter is -- ${comment}\nend entity;\n`;

function saved(text: string, encoding: Encoding, mark = false) {
  const bytes = encodeSource(text, { encoding, mark, lineEnd: '\n' });
  if (!(bytes instanceof Uint8Array)) throw new Error(`no ${bytes.unencodable} in ${encoding}`);
  return bytes;
}

describe('detection', () => {
  test.each([
    ['cp1251', [0xd2, 0xe5, 0xf1, 0xf2]],
    ['koi8-r', [0xf4, 0xc5, 0xd3, 0xd4]],
    ['cp866', [0x92, 0xa5, 0xe1, 0xe2]],
  ])('one word is enough to tell %s', (encoding, bytes) => {
    expect(decodeSource(Uint8Array.from(bytes))).toMatchObject({ text: 'Тест', encoding });
  });

  const comments = [
    'счётчик',
    'Сброс',
    'вход',
    'ошибка',
    'ТАКТОВЫЙ СИГНАЛ',
    'Лабораторная работа 3',
    'по фронту clk',
    'выход переноса',
    'АЛУ и регистры',
    'D-триггер',
    'шина данных',
    'конец',
  ];
  test.each(ENCODINGS.filter((encoding) => encoding !== 'latin-1'))('short Russian comments in %s', (encoding) => {
    for (const text of comments.map(source)) {
      expect(decodeSource(saved(text, encoding))).toMatchObject({ text, encoding, mark: false });
    }
  });

  test.each([
    'Zähler für Größe',
    'señal de reloj',
    'créé à Genève',
    '© 1999',
    '10 µs',
    "('À', 'Á', 'é', '×')",
    '"ÀÁÂÃÄÅÆÇ"',
    '“pasted” – text',
    'a\u00a0b',
  ])('%s stays Latin-1', (comment) => {
    expect(decodeSource(saved(source(comment), 'latin-1')).text).toBe(source(comment));
  });

  test('a sentence is sure and a lone letter is not', () => {
    expect(decodeSource(saved(source('Счётчик с синхронным сбросом'), 'koi8-r')).unsure).toBe(false);
    expect(decodeSource(saved(source('я'), 'cp1251')).unsure).toBe(true);
  });

  test('one damaged byte does not garble a UTF-8 file', () => {
    const bytes = Uint8Array.from([...saved('-- тактовый сигнал ', 'utf-8'), 0xff]);
    expect(decodeSource(bytes)).toMatchObject({ text: '-- тактовый сигнал \ufffd', unsure: true });
  });

  test('a given encoding overrules detection, and a mark overrules both', () => {
    expect(decodeSource(saved('я', 'cp1251'), 'cp1251')).toMatchObject({ text: 'я', unsure: false });
    expect(decodeSource(saved('я', 'utf-16be', true), 'cp1251')).toMatchObject({ text: 'я', mark: true });
  });

  test('any bytes give some text', () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 4 }), (bytes) => decodeSource(bytes).text.length > 0),
      { seed: 1 },
    );
  });
});

describe('saving', () => {
  test.each(ENCODINGS)('keeps the mark and line ends of a file in %s', (encoding) => {
    const text = source(encoding === 'latin-1' ? 'Zähler' : 'счётчик тактов');
    for (const lineEnd of ['\n', '\r\n', '\r'] as const) {
      for (const mark of encoding.startsWith('utf') ? [true, false] : [false]) {
        const bytes = encodeSource(text, { encoding, mark, lineEnd }) as Uint8Array;
        const read = decodeSource(bytes);
        expect(read).toMatchObject({ text: text.replaceAll('\n', lineEnd), encoding, mark, lineEnd });
        expect(encodeSource(read.text, read)).toEqual(bytes);
      }
    }
  });

  test.each(['cp1251', 'koi8-r', 'cp866', 'latin-1'] as const)('keeps every byte of %s', (encoding) => {
    const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => byte !== 13);
    const read = decodeSource(bytes, encoding);
    expect(encodeSource(read.text, read)).toEqual(bytes);
  });

  test('refuses a character that the encoding lacks', () => {
    const format = { encoding: 'cp1251', mark: false, lineEnd: '\r\n' } as const;
    expect(encodeSource('a\nb → c', format)).toEqual({ unencodable: '→', offset: 4 });
  });
});

test('encodings are known by their usual names', () => {
  const names = ['UTF8', 'Windows-1251', 'koi8r', 'ISO-8859-1', 'ebcdic'];
  expect(names.map(parseEncoding)).toEqual(['utf-8', 'cp1251', 'koi8-r', 'latin-1', undefined]);
});
