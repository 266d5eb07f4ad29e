import { toEbcdic } from '@zsandbox/shared/codepages';
import { renderDisplay } from '../src/console/display';

const TIME = Date.UTC(2024, 0, 1, 14, 7, 30);
const ORIGIN = 'CSMP0097I 14.07.30 CPU-B SS-BSS  SSU-HPN  IS-01';
const render = (command, stdout = '', stderr = '') =>
  [...renderDisplay(command, { stdout: toEbcdic(stdout), stderr: toEbcdic(stderr) }, TIME)].join('').split('\n');

test('stdout is framed, then stderr, with controls as full stops', () => {
  expect(render('zfile du \u2013s java  ', '6048\tjava\n\n\x85é+\n', 'no line end')).toEqual([
    ORIGIN,
    'FILE0001I 14.07.30 START OF DISPLAY FROM du -s java',
    '6048.java',
    '',
    '.é+',
    'END OF DISPLAY+',
    'FILE0002I 14.07.30 START OF ERROR DISPLAY FROM du -s java',
    'no line end',
    'END OF DISPLAY+',
  ]);
});

test.each([
  ['ZFILE sort -d -f -b -t , -k 2,2 Example2.txt  ', 'sort -d -f -b -t , -k 2,2 Example...'],
  ['x'.repeat(36), 'x'.repeat(36)],
  ['x'.repeat(37), `${'x'.repeat(33)}...`],
  ['a\nb', 'a.b'],
])('a frame quotes %j as %s', (command, quoted) => {
  expect(render(command, 'a\n')[1]).toBe(`FILE0001I 14.07.30 START OF DISPLAY FROM ${quoted}`);
});

test.each([
  ['ZFILE sort -o output1.txt input1.txt', 'sort -o out...'],
  ['mkdir 12345678', 'mkdir 12345678'],
  ['mkdir 123456789', 'mkdir 12345...'],
])('with no output, %s is summed up as %s', (command, quoted) => {
  expect(render(command)).toEqual([
    ORIGIN,
    `FILE0003I 14.07.30 ${quoted} COMPLETED SUCCESSFULLY.  NO OUTPUT TO DISPLAY+`,
  ]);
});
