import fc from 'fast-check';
import { describeWith } from '../../../../test/support';
import { qzz9, realPerl } from './support';

const r = String.raw;
const stdin = 'pear 3\n  apple,10,,\n\nfig -2.5\n0';
const args = ['one', 'two words', '3'];

const SCRIPTS = [
  r`print 'Hello, World!'`,
  r`my $n = "x"; print "a\t$n \$n ${'$'}{n}y \"q\" \\ \@\n", 'b\n$n \' \\', q(a(b)c), qq{<$n>}, q#z#`,
  r`my @a = (1, 2, 3); my $i = 1; print "@a|$a[0]|$a[-1]|$a[$i]|$a[$i+1]|$#a|" . @a . "|$i [x] 100% a@ b"`,
  r`$, = "-"; $\ = "!"; $" = ":"; $| = 1; @a = qw(a b c); print @a, "@a"`,
  r`print join ",", 7/2, 6/2, -7 % 3, 7 % -3, 7.9 % 2, 2**10, 2**-1, -2**2, 2**3**2, 1/3, 1e15, 1e21, 0.1+0.2, 1e-5`,
  r`print join ",", 9223372036854775807 + 1, 18446744073709551615 + 1, -9223372036854775808 - 1, 2**53, 7**19, 9**9**9`,
  r`my $f = 1; for my $n (1 .. 22) { $f *= $n; print "$f\n" }`,
  r`print join ",", 0x1F, 0b101, 017, 0, 00, 0.5, 1_000, .5, 1., "3 apples" + 4, " 1e2x" * 1, "abc" + 0, "0x10" + 0`,
  r`print join ",", int(-3.7), abs(-4), abs(-4.5), sqrt(16), sqrt 2, hex("ff"), exp(1), log(10), sin(1), cos(0)`,
  r`print join ",", 1 < 2, 1 > 2, 1 == 1.0, "1" eq "1.0", 2 <=> 10, "2" cmp "10", !1, !0, (not 1), (1 xor 0), "a" lt "b"`,
  r`print join ",", 0 || "d", 0 // "d", undef // "d", 1 && "y", "" && "y", "0.0" ? "t" : "f", "0" ? "t" : 0 ? "u" : "f"`,
  r`$x = 5; $x += 2; $x -= 1; $x *= 3; $x /= 2; $x **= 2; $x %= 7; $x .= "a"; $x x= 2; $y ||= 3; $y &&= 4; $z //= 0; print "$x $y $z"`,
  r`$i = 1; print $i++; print ++$i; print $i--; print --$i; print $u++; for ("az", "Zz", "a9", "zz", "09") { my $s = $_; $s++; print " $s" }`,
  r`print -"foo", -"-bar", -"10", - -1, "-" x 5, "a" x -1, "ab"x2, join(",", (1, 2) x 2), 1 . 2`,
  r`print join ",", "a" .. "e", "x" .. "ab", "08" .. "11", 2.5 .. 4.5, 3 .. 1, -1..1, "1" .. "3"`,
  r`$x = 3; if ($x > 5) { print "a" } elsif ($x > 2) { print "b" } else { print "c" } unless ($x) { print "d" } else { print "e" }`,
  r`print "a" if 1; print "b" unless 1; print for 1 .. 3; print $i++ while $i < 2; print $i-- until !$i; do { print "d" } while 0;`,
  r`for (my $i = 0; $i < 5; $i++) { next if $i == 1; $i == 3 and last; print $i } $n = 0; until ($n++ > 2) { print $n }`,
  r`OUTER: for my $i (1 .. 3) { for my $j (1 .. 3) { next OUTER if $j == 2; last OUTER if $i == 3; print "$i$j " } } { print 1; last; print 2 }`,
  r`for (;;) { last if ++$n > 3 } while () { last } for (1 .. 1e15) { last } print $n`,
  r`@a = (1, 2); $k = 5; $_ = "t"; $_ *= 2 for @a, $k; foreach $k (reverse @a) { print $k } print "@a $k $_"`,
  r`my $x = 1; { my $x = $x + 1; print $x } print $x; for (1, 2) { my $y; my @z; $y .= "a"; push @z, 1; print $y, @z }`,
  r`my ($a, $b, @c) = (1, 2, 3, 4); ($a, $b) = ($b, $a); my $n = @c; my ($f) = @c; my $m = () = (5, 6); print "$a $b @c $n $f $m"`,
  r`@a = (2); push @a, 3, 4; unshift @a, 0, 1; print pop @a, shift(@a), "@a"; $a[5] = "x"; print scalar(@a), defined $a[4] ? "d" : "u"`,
  r`print join(" ", sort qw(pear apple fig)), join(" ", sort { $a <=> $b } 10, 9, 1.5), sort({ $b cmp $a } "a", "b"), scalar reverse("ab", "c")`,
  r`@a = 1 .. 9; shift @a; shift @a; $a[1] = "x"; $a[-1] = "y"; print "@a $a[0] $#a", $a[-8] // "u"; unshift @a, 0; print shift @a while @a`,
  r`$s = "Hello World"; print join "|", length $s, uc $s, lc($s), ucfirst "ab", lcfirst "AB", length $s > 3, length(undef) // "u"`,
  r`$s = "abcabc"; print join "|", index($s, "c"), index($s, "c", 3), index($s, "x"), index($s, "", 9), rindex($s, "a"), rindex($s, "bc", 3), index("aaab", "aab")`,
  r`for $o (-8 .. 7) { print substr("abcde", $o) // "u", ":"; print substr("abcde", $o, $_) // "u", "," for -7, -2, 0, 2, 9 }`,
  r`print join("|", split(/,/, "a,b,,c,,"), split(/,/, ",a,,", -1), split(/,/, "a,b,c", 2), split(//, "xyz"), split(" ", " p  q "), split(/ /, " p  q"), split(/\s+/, " r\ts"), split(/\|/, "t|u"), split("::", "v:::w"), scalar(split /,/, ""))`,
  r`printf "%s|%5s|%-5s|%.2s|%05d|%+d|% d|%x|%#X|%#o|%b|%.3d|%u|%d|%%|%*d|%-*d|%z", "a", "b", "c", "def", -42, 1, 2, 255, 255, 8, 5, 7, -1, "3.9x", 4, 1, 3, 2`,
  r`printf "%f %.2f %.0f %.0f %8.3f %08.2f %e %.2E %g %g %g %.3g %G %f", 1.5, .125, .5, 2.5, 3.14159, -1.5, 1234.5, 0.00012, 1e5, 1e6, 0.0001, 999.9, 1e-9, 9**9**9; print sprintf("%03d", 7)`,
  r`print scalar(@ARGV), " $ARGV[1] $#ARGV @ARGV $0 "; my $first = shift; print $first, pop, shift // "u", shift || "none"`,
  r`print "$ENV{WHO} $ENV{'WHO'}", $ENV{NONE} // "unset"`,
  r`while (<STDIN>) { chomp; print "$.:$_|" }`,
  r`while (my $line = <STDIN>) { chomp $line; my @f = split " ", $line; print scalar(@f), length($line) }`,
  r`chomp(my $first = <STDIN>); chomp(my @rest = <STDIN>); print "$first/@rest"; print defined(<STDIN>) ? "more" : "end"`,
  r`@ARGV = (); print reverse <>`,
  r`print STDERR "e"; print STDOUT "o"; printf STDERR ("%d", 1); print("a") . "b"; warn "w\n"; warn "x"; warn`,
  'print "a";\n# note\n\n=pod\n\ntext\n\n=cut\ndie "bad ", 1;\n__END__\nrest (',
  r`$l = <STDIN>; die`,
  r`print 1; die "plain\n"; print 2`,
  r`print 1; exit 3; print 2`,
  r`END { print "c" } END { print "b" } BEGIN { print "a" } exit 259`,
  r`print 1 / 0`,
  r`print 1 % 0.5`,
  r`print sqrt(-4)`,
  r`$a[-1] = 0`,
  r`next`,
  r`for (1) { last NOWHERE }`,
  r`use strict; use warnings; print 1; $x = 1;`,
  r`use v5.12; my @a = (a => 1); say for @a; { no strict; $g = 2; say $g }`,
  r`my ($a, $b, $c) = split /,/, "x,,,"; my ($d, @e) = split /,/, "y,,"; print defined $c ? "d" : "u", scalar(@e), scalar(() = split /,/, "a,b")`,
  r`print 1,, 2, => 3, not => 4, 0XfF, 0B11, 0o17, hex("f_f"), substr("abc", 1, undef), rindex("aba", "a", undef)`,
  r`outer: for (1, 2) { Inner: for (3, 4) { print; next outer if $_ == 3; last Inner } }`,
  r`my ($n, @a); BEGIN { $n = 4; @a = (5) } print $n, @a; for (1, 2) { push my @b, $_; print @b }`,
  r`for my $s ("a", "b") { print $s; $s .= "x" }`,
  r`<STDIN>; $. = 10; <STDIN>; print $.`,
  r`print join ",", "a" .. "", "" .. "b", "7" .. "a", "-2" .. "2", "a b" .. "a d", "0" .. "2", "1" .. "03"`,
  r`$n = 4; print $n - 1, $n-1; print $n / 2; print $n . 5; print $n ? 1 : 0; print $n if $n`,
  'use strict # vars\n; use warnings qw(all); no warnings "once", "void"; $x = 1',
  r`use feature 'say'; say "a", "b"; say STDERR "c"`,
];

describeWith('perl')('QZZ9', () => {
  test.each(SCRIPTS)('agrees with perl on %s', async (source) => {
    expect(await qzz9(source, { stdin, args })).toEqual(realPerl(source, { stdin, args }));
  });

  test.each([
    ['n', r`next if $. == 2; print uc`],
    ['p', r`next LINE if $. == 1; $_ = "$.> $_"`],
    ['ln', r`$sum += length; END { print $sum }`],
    ['lp', r`$_ = reverse`],
    ['E', r`say 1 + 2`],
  ])('agrees with perl -%s on %s', async (switches, source) => {
    expect(await qzz9(source, { stdin, switches })).toEqual(realPerl(source, { stdin, switches }));
  });

  test('agrees with perl on the precedence and results of random expressions', async () => {
    const atom = fc.constantFrom('0', '1', '2', '7', '13', '2.5', '0.1', '"3x"', '"ab"', '""', '$n', '$u');
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 3 },
        atom,
        fc
          .tuple(tie('expression'), fc.constantFrom(...'+ - * . && || //'.split(' ')), tie('expression'))
          .map((parts) => parts.join(' ')),
        fc
          .tuple(tie('expression'), fc.constantFrom('/ 4', '% 3', '% -5', '** 2', 'x 2'))
          .map((parts) => parts.join(' ')),
        fc
          .tuple(atom, fc.constantFrom(...'< >= == != <=> eq ne'.split(' ')), atom)
          .map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(fc.constantFrom('!', '- ', 'int', 'abs', ''), tie('expression'))
          .map(([name, inner]) => `${name}(${inner})`),
        fc.tuple(tie('expression'), atom, tie('expression')).map(([test, a, b]) => `${test} ? ${a} : ${b}`),
      ),
    }));
    await expectSameLines(
      fc.sample(expression, { seed: 9, numRuns: 1000 }).map((text) => `$n = -4; print +(${text});`),
    );
  });

  test('agrees with perl on formatting random numbers', async () => {
    const number = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0),
      fc.integer({ min: -99999, max: 99999 }).map((eighths) => eighths / 8),
    );
    const format = fc
      .tuple(
        fc.constantFrom('', '-', '+', '0', ' '),
        fc.constantFrom('', '9'),
        fc.constantFrom('', '.0', '.2', '.17'),
        fc.constantFrom(...'feEg'),
      )
      .map((parts) => `%${parts.join('')}`);
    const cases = fc.sample(fc.tuple(format, number), { seed: 9, numRuns: 600 });
    await expectSameLines(cases.map(([text, value]) => `print sprintf("${text}|", ${value}), ${value};`));
  });
});

async function expectSameLines(statements) {
  const source = statements.join('\n');
  const label = ({ stdout }) => stdout.split('\n').map((line, index) => `${statements[index]} => ${line}`);
  const real = realPerl(source, { switches: 'l' });
  expect(real.stderr).toBe('');
  expect(label(await qzz9(source, { switches: 'l' }))).toEqual(label(real));
}
