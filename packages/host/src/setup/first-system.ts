/** What a new system holds. Parents come before their children. */
export const FIRST_DIRECTORIES = [
  { path: '/.tpfZfileTmpfile', mode: 0o1777 },
  { path: '/bin', mode: 0o755 },
  { path: '/etc', mode: 0o755 },
  { path: '/tmp', mode: 0o1777 },
  { path: '/u', mode: 0o755 },
  { path: '/usr', mode: 0o755 },
  { path: '/usr/bin', mode: 0o755 },
  { path: '/usr/local', mode: 0o755 },
];

const INETD_CONF = `# Services that inetd would start on this system. The sandbox only keeps the file.
#
# name    socket  protocol  wait    user      program             arguments
otelnet   stream  tcp       nowait  OMVSKERN  /usr/sbin/otelnetd  otelnetd -l
shell     stream  tcp       nowait  OMVSKERN  /usr/sbin/orshd     orshd -LV
login     stream  tcp       nowait  OMVSKERN  /usr/sbin/rlogind   rlogind -m
exec      stream  tcp       nowait  OMVSKERN  /usr/sbin/orexecd   orexecd -LV
#ssh      stream  tcp       nowait  OMVSKERN  /usr/sbin/sshd      sshd -i
`;

export const FIRST_FILES = [
  { path: '/bin/sh', mode: 0o755, text: '#!QZSH\n' },
  { path: '/etc/hello.txt', mode: 0o644, text: 'hello\n' },
  { path: '/etc/inetd.conf', mode: 0o644, text: INETD_CONF },
  { path: '/usr/bin/perl', mode: 0o755, text: '#!QZZ9\n' },
  { path: '/usr/local/test', mode: 0o755, text: '#!QZZ8\n' },
];
