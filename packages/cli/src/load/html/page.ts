import { describePlan, kindsOf, type Kind } from '../plan';
import { verdictOf, type Report } from '../report';
import { formatCell, tablesOf, type Table } from '../tables';
import type { Moment } from '../tally';
import type { Limits } from '../target';
import { drawPlot, type Plot, type Series } from './plot';
import { STYLE } from './style';

const KINDS: Record<Kind, { colour: string; quota: keyof Limits }> = {
  stateless: { colour: 'blue', quota: 'maxStateless' },
  stateful: { colour: 'violet', quota: 'maxStateful' },
};

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function plotsOf({ plan, timeline, quotas }: Report): Plot[] {
  const series = (name: string, colour: string, pick: (moment: Moment) => number | undefined): Series => ({
    name,
    colour,
    values: timeline.map((moment) => pick(moment) ?? null),
  });
  const quota = (wanted: keyof Limits): Report['quotas'][number] => quotas.find(({ name }) => name === wanted)!;
  const kinds = kindsOf(plan);
  const ofEachKind = (pick: (moment: Moment, kind: Kind) => number | undefined): Series[] =>
    kinds.map((kind, index) => ({
      ...series(kind, KINDS[kind].colour, (moment) => pick(moment, kind)),
      dashed: index > 0,
    }));
  const perUser = new Set(kinds.map((kind) => quota(KINDS[kind].quota).limit));
  const system = quota('maxSessions');
  return [
    {
      title: 'Sessions of the busiest user',
      series: ofEachKind(({ peaks }, kind) => peaks?.[KINDS[kind].quota]),
      limits: Array.from(perUser, (value) => ({ name: 'quota', value })),
    },
    {
      title: 'Sessions in all',
      series: [
        series('total', 'green', ({ sessions }) => (sessions ? sessions.stateless + sessions.stateful : undefined)),
        ...ofEachKind(({ sessions }, kind) => sessions?.[kind]),
      ],
      // A quota far above the peak would flatten the lines.
      limits: system.peak * 3 >= system.limit ? [{ name: 'quota', value: system.limit }] : [],
    },
    {
      title: 'Outcomes a second',
      series: [
        series('admitted', 'green', ({ admitted }) => admitted),
        series('refused', 'amber', ({ refused }) => refused),
        series('failed', 'red', ({ failed }) => failed),
      ],
    },
    {
      title: 'Latency in ms',
      series: [
        series('p50', 'blue', ({ latencyMs }) => latencyMs?.p50),
        series('p95', 'violet', ({ latencyMs }) => latencyMs?.p95),
        series('p99', 'amber', ({ latencyMs }) => latencyMs?.p99),
      ],
    },
  ];
}

function tableHtml({ title, head, rows }: Table): string {
  const rowHtml = (tag: string, cells: Table['rows'][number]): string => {
    const html = cells.map((cell, column) => {
      const style = typeof rows[0]![column] === 'number' ? ' class="number"' : '';
      return `<${tag}${style}>${escape(formatCell(cell))}</${tag}>`;
    });
    return `<tr>${html.join('')}</tr>`;
  };
  return `<section><h2>${title}</h2><table>${rowHtml('th', head)}${rows.map((row) => rowHtml('td', row)).join('\n')}</table></section>`;
}

/** One file that needs no script and no network. */
export function reportPage(report: Report): string {
  const { passed, plan, target, startedAt, admitted, refused, failed, leaked, quotas } = report;
  const figures = {
    Admitted: admitted.total,
    Refused: refused.total,
    Failed: failed.total,
    'Peak sessions': Math.max(...quotas.map(({ peak }) => peak)),
    Leaked: leaked.length,
  };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>TSO/E load test: ${passed ? 'pass' : 'fail'}</title>
<style>${STYLE}</style>
</head>
<body><main>
<header><h1>TSO/E load test</h1>
<p>${describePlan(plan)}</p>
<p>${escape(target)} · ${startedAt.replace('T', ' ').slice(0, 19)} UTC</p></header>
<section class="verdict" style="--tone:var(--${passed ? 'green' : 'red'})">
<strong>${passed ? 'PASS' : 'FAIL'}</strong><p>${verdictOf(report).map(escape).join('<br>')}</p></section>
<dl>${Object.entries(figures)
    .map(([name, value]) => `<div><dt>${name}</dt><dd>${formatCell(value)}</dd></div>`)
    .join('')}</dl>
<div class="plots">${plotsOf(report).map(drawPlot).join('\n')}</div>
${tablesOf(report).map(tableHtml).join('\n')}
</main></body>
</html>
`;
}
