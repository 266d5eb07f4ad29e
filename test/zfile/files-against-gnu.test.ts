import { describeWith, run, temporaryDirectory, useSandbox } from '../support';

// Names are in lower case, so that EBCDIC and ASCII put them in the same order.
const TREE = [
  'mkdir -p d/sub/deep e',
  'echo one >a',
  'echo two lines >b',
  'echo inner >d/c',
  'echo >d/sub/.hidden',
  'cat a b >d/sub/f',
  'ln -s a la',
  'ln -s d ld',
  'ln -s nowhere lost',
  'chmod 750 b',
].join('; ');

const SCRIPTS = [
  'cat a missing - b <d/c',
  'echo -n x; echo y   z; echo',
  'head -n 1 a d/sub/f; tail -n 1 d/sub/f b; tail -c +3 a; tail -c 3 b; tail -n 0 a; tail -n +2 d/sub/f',
  'grep -n o a b d/c; grep -lf a a b d/sub/f; grep -c two a b; grep -hs one missing a',
  "echo 's/o/0/w changed' >s; sed -f s -e '1r d/c' -e '$=' a b; cat changed",
  'sed -n p missing a',
  'echo t | tee x y; echo u | tee -a x missing/z; cat x y',
  'echo a b | xargs -n 1 cat; echo missing | xargs cat',
  'echo a | xargs no-such-command',
  "echo a b | xargs -n 1 sh -c 'echo $0; exit 255'",
  'ls; ls -A d/sub; ls -ar d; ls -F; ls -dp d a; ls ld; ls -S a b',
  'ls d b e a; ls -R d',
  'mkdir -m 700 m; mkdir -p -m u=rwx,g=rx,o= p/q/../r d; mkdir d a/x',
  'mkdir -p x/y/z; rmdir -p x/y/z; rmdir e d a',
  'chmod u+x,go-r a; chmod -w b; chmod -R g+w,o=X d',
  'chmod 4755 la missing',
  'cp a b e; cp b new; cp la plain; cp -P la link; cp a b; cat b e/b',
  'cp -R d copy; cp -R d e; cp -R d/. flat; cp -R ld linked; cp -RH ld followed',
  'mkdir -p e/d/c; echo >d/z; cp -R d e',
  'mkdir e/d; echo >e/d/sub; echo >d/z; cp -R d e',
  'chmod 666 a; cp -p a kept; cp a masked',
  'cp /dev/null a; cp d x',
  'cp a a',
  'cp a /dev/null && cp missing /dev/null',
  'cp a b missing',
  'mv a renamed; mv b la d; mv d/sub e/; mv -f renamed d/c; cat d/c',
  'mv d d/sub',
  'ln a hard; ln a b e; ln -s ../a d/up; echo more >>hard; cat d/up; ln a b',
  'ln -f a b; ln -sf b la; cat la; ln -f missing a',
  'ln -sf a a; ln -f b b',
  'rm a ld lost; rm -f missing; rm -d e; rm d',
  'rm -r d ld missing',
  'rm -rf . d/sub/..',
  '(ln -s d/sub s; cd s; ls ..; cd ..; ls; cd -P s; cd ..; ls); (mkdir gone; cd gone; rmdir ../gone; cd ..; ls)',
];

/** The order of find's output is the file system's own. */
const SEARCHES = [
  'find',
  'find d/ a -type f',
  "find . -name 'l*' -o -iname '[A-B]'",
  'find . -name sub -prune -o ! -type d -print',
  "find . -path './d/*' -a \\( -empty -o -size +9c -type f \\)",
  'find . -mindepth 2 -maxdepth 2',
  'find . -type f -perm -u+x -o -perm 644 -links 1 -size 1 -mtime -1',
  'find -L . -name c; find -H ld -name c; find ld',
  'find . -type f -exec grep -q one {} \\; -exec echo found:{} \\;',
  'find d -type f -exec cat {} +',
  'find . -type f -print0 | xargs -0 grep -l one',
  'find d -depth -exec rm -d {} \\; ; find missing .',
];

/** Modes, names and link targets, and for a file its link count and size. */
function describeTree(listing) {
  const row = /^(\S{10})\S* +(\d+) +\S+ +\S+ +(\d+) \w{3} [ \d]\d [\d:]{5} (.*)$/gm;
  return listing
    .replace(/^total \d+\n/gm, '')
    .replace(row, (_, mode, links, size, name) =>
      (mode[0] === '-' ? [mode, links, size, name] : [mode, name]).join(' '),
    );
}

async function outcomeOf(script, execute) {
  const { exitCode, stdout, stderr } = await execute(`${TREE}; ${script}`);
  return { exitCode, stdout, complains: stderr !== '', tree: describeTree((await execute('ls -lAR')).stdout) };
}

function gnuOutcome(script) {
  const options = { cwd: temporaryDirectory(), env: { LC_ALL: 'C' } };
  const execute = (line) =>
    run('dash', ['-c', `umask 022; ${line}`], options).then((r) => ({ ...r, exitCode: r.code }));
  return outcomeOf(script, execute);
}

// One mode is enough: the commands are the same in both, and the stores have a contract suite of their own.
describeWith('dash', 'gnu-tools')('the file commands', () => {
  const sandbox = useSandbox('embedded');
  let user;
  let directories = 0;
  const ourOutcome = (script) => outcomeOf(script, (line) => user.zfile(line));
  beforeAll(async () => void (user = await sandbox.addUser()));
  beforeEach(() => user.zfile(`mkdir ~/${++directories}; cd ~/${directories}`));

  test.each(SCRIPTS)('agree with the GNU tools on %s', async (script) => {
    expect(await ourOutcome(script)).toEqual(await gnuOutcome(script));
  });

  test.each(SEARCHES)('agree with GNU find on %s', async (script) => {
    const inAnyOrder = (outcome) => ({ ...outcome, stdout: outcome.stdout.split('\n').sort() });
    expect(inAnyOrder(await ourOutcome(script))).toEqual(inAnyOrder(await gnuOutcome(script)));
  });
});
