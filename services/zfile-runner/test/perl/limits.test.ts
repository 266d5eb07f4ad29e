import fc from 'fast-check';
import { OutOfTurns, qzz9 } from './support';

const r = String.raw;
const notCompiled = (message) => ({
  stdout: '',
  stderr: `${message}\nExecution of -e aborted due to compilation errors.\n`,
  exitCode: 255,
});

test('character codes and string order are EBCDIC', async () => {
  const source = r`print join " ", ord("A"), ord("\n"), chr(129), "\xC2\303", sprintf("%c", 241), sort "1", "A", "a"`;
  expect(await qzz9(source)).toEqual({ stdout: '193 21 a BC 1 a A 1', stderr: '', exitCode: 0 });
});

test.each([
  ['system("ls")', "'system'"],
  ['open(my $f, "<", "x")', "'open'"],
  ['eval "1"', "'eval'"],
  ['constructor()', "'constructor'"],
  ['`ls`', 'running commands (backticks, qx)'],
  ['use POSIX', "'use POSIX'"],
  ['sub f { 1 }', 'subroutines (sub)'],
  ['my %h', 'hashes'],
  ['$h{a} = 1', 'hashes'],
  ['print if /a/', 'regular expressions'],
  ['$x =~ y', 'regular expressions'],
  ['s/a/b/', 'regular expressions (s///)'],
  ['split /a+/', r`regular expressions: split takes plain text or \s+`],
  [r`$r = \@a`, 'references'],
  ['$r->[0]', 'references and methods'],
  ['@a[1, 2]', 'slices'],
  ['1 << 2', 'bitwise operators'],
  ['print <<END', 'here-documents'],
  ['print OUT 1', 'the file handle OUT'],
  ['print $out "a"', 'the file handle $out'],
  ['print $n -1', 'the file handle $n'],
  [`"$name's"`, 'packages; write ${name} if none is meant'],
  ['"5 $ each"', 'a blank after $'],
  ['my ($a, undef) = @ARGV', 'assigning to undef'],
  ['1.2.3', 'version strings'],
  ['<FH>', 'file handles other than STDIN, STDOUT and STDERR'],
  ['-e "x"', 'file tests'],
  ['print $!', 'the special variable $!'],
  ['1 < 2 < 3', 'chaining the operator <'],
  [r`"\Ua"`, r`the escape \U`],
])('refuses %s by name, before anything runs', async (source, name) => {
  expect(await qzz9(`print 1;\n${source}`)).toEqual(notCompiled(`QZZ9 does not support ${name} at -e line 2.`));
});

test.each([
  ['print 1;\nprint 2 3;', 'syntax error at -e line 2, near "3;"'],
  ['if (1) { print 1', 'syntax error at -e line 1, at EOF'],
  ['print "a\n\n', `Can't find string terminator '"' anywhere before EOF at -e line 1.`],
  ['use strict\nprint 1;', 'syntax error at -e line 2, near "print 1"'],
  ['use warnings # all\nprint 1;', 'syntax error at -e line 2, near "print 1"'],
  ['print "5$"', r`Final $ should be \$ or $name at -e line 1.`],
  ['defined @a', "Can't use 'defined(@array)' (Maybe you should just omit the defined()?) at -e line 1."],
  ['1 = 2', "Can't modify constant item at -e line 1."],
  ['substr("a")', 'Not enough arguments for substr at -e line 1.'],
  ['push $x, 1', 'Type of arg 1 to push must be array at -e line 1.'],
  ['say 1', "say needs -E or use feature 'say' at -e line 1."],
])('reports the fault in %j', async (source, message) => {
  expect(await qzz9(source)).toEqual(notCompiled(message));
});

test.each([
  ['brackets', '('.repeat(100_000)],
  ['operators', `$x = 1${'+1'.repeat(50_000)}`],
])('refuses %s nested too deeply', async (_, source) => {
  const { stderr, exitCode } = await qzz9(source);
  expect([stderr.split('\n')[0], exitCode]).toEqual(['QZZ9 does not support nesting this deep at -e line 1.', 255]);
});

test.each(['1 while 1', 'for (;;) {}', 'for (1 .. 1e18) {}', 'print "y\n" while 1', 'while (1) { next }'])(
  'an endless %j takes turns, so it can be cancelled',
  async (source) => {
    await expect(qzz9(source, { turns: 3 })).rejects.toThrow(OutOfTurns);
  },
);

test.each([
  '$s = "x"; $s .= $s while 1',
  '$s = "x" x 1e12',
  'push @a, 1 while 1',
  '@a = (1); push @a, 1 for @a',
  '$a[1e12] = 1',
  '@a = 1 .. 1e12',
  '@a = ("a" .. "zzzzzzzzzz")',
  '@a = (1) x 1e12',
  'printf "%999999999999s", 1',
  '$s = "x" x 1e5; print join $s, 1 .. 1000',
  '$s = "x" x 1e5; @a = split //, $s',
  `$s = "x" x 1e5; print ${'$s, '.repeat(20)}`,
])('%s runs out of memory', async (source) => {
  expect(await qzz9(source, { memoryBytes: 2 ** 20 })).toEqual({
    stdout: '',
    stderr: 'Out of memory: the limit is 1048576 bytes (limits.perlMemoryBytes) at -e line 1.\n',
    exitCode: 255,
  });
});

test('memory comes back, and long output arrives whole', async () => {
  const source = 'for (1 .. 50) { my @a = ("x" x 1e5); push @q, @a; print shift @q; next } print STDERR "y" x 3e5';
  const expected = { stdout: 'x'.repeat(5e6), stderr: 'y'.repeat(3e5), exitCode: 0 };
  expect(await qzz9(source, { memoryBytes: 2 ** 20 })).toEqual(expected);
});

test('scripts that run together share a bound on memory', async () => {
  const hog = '@a = ("x" x 1e5); push @b, @a for 1 .. 7; <STDIN>';
  const results = await Promise.all(Array.from({ length: 8 }, () => qzz9(hog, { memoryBytes: 2 ** 20 })));
  const finished = results.filter(({ exitCode }) => exitCode === 0).length;
  expect(finished).toBeGreaterThan(0);
  expect(finished).toBeLessThan(6);
});

test('no soup of tokens crashes or hangs it', async () => {
  const tokens = r`print printf sprintf my $x @a $a[ $#a $_ $ENV{ ] ( ) { } ; , = += x= .. . x + - * / % ** ++ < > == ? : ! && // 0 1 -1 1e99 0x 09 '
    " "$x" "%*d" "%.9e" "@a[" \ # if else while for do next last chomp split substr join sort reverse push pop chr ord hex index <STDIN> use q qw END L:`;
  const soup = fc.array(fc.oneof(fc.constantFrom(...tokens.split(/\s+/)), fc.constantFrom('1', ',', '$x', ';')), {
    maxLength: 9,
  });
  const property = fc.asyncProperty(
    fc.oneof(
      soup.map((words) => words.join(' ')),
      fc.string(),
    ),
    async (source) => {
      const result = await qzz9(source, { memoryBytes: 2 ** 16, turns: 3 }).catch((error) => {
        if (!(error instanceof OutOfTurns)) throw error;
      });
      if (result?.exitCode) expect(result.stderr).toMatch(/ at -e line \d/);
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 5000 });
});
