export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f6f9; --card: #fff; --ink: #17202e; --muted: #5d6a7c; --rule: #e1e6ed;
  --blue: #2563eb; --violet: #9333ea; --green: #12805c; --amber: #c96a04; --red: #d12f2f;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f141b; --card: #181f29; --ink: #e6ebf2; --muted: #96a3b5; --rule: #2a3442;
    --blue: #60a5fa; --violet: #c084fc; --green: #3ecf9a; --amber: #f5a742; --red: #f87171;
  }
}
* { box-sizing: border-box; margin: 0; }
body { background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; max-width: 1180px; margin: auto; padding: 32px 20px; }
h1 { font-size: 26px; letter-spacing: -0.01em; }
h2 { font-size: 15px; }
header p, dt, th, figcaption p { color: var(--muted); }
section, figure, dl div { background: var(--card); border: 1px solid var(--rule); border-radius: 10px; padding: 16px 20px; }
section { overflow-x: auto; }
.verdict { display: flex; gap: 16px; align-items: center; border-left: 6px solid var(--tone); }
.verdict strong { color: var(--tone); font-size: 20px; }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 16px; }
dd { font-size: 28px; font-weight: 600; font-variant-numeric: tabular-nums; }
.plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr)); gap: 16px; }
figcaption { display: flex; flex-wrap: wrap; justify-content: space-between; margin-bottom: 6px; }
figcaption span { margin-left: 12px; font-size: 13px; }
figcaption i { display: inline-block; width: 9px; height: 9px; margin-right: 5px; border-radius: 50%; }
svg { display: block; width: 100%; }
text { fill: var(--muted); font-size: 11px; }
text.limit { fill: var(--red); }
path { fill: none; }
path.grid { stroke: var(--rule); }
path.limit { stroke: var(--red); stroke-dasharray: 5 4; }
path.series { stroke-width: 2; stroke-linecap: round; stroke-linejoin: round; }
path.series.dashed { stroke-dasharray: 5 7; }
table { width: 100%; margin-top: 6px; border-collapse: collapse; font-size: 14px; }
th, td { padding: 7px 24px 7px 0; text-align: left; vertical-align: top; }
th { font-weight: 500; }
td { border-top: 1px solid var(--rule); }
td:first-child { white-space: nowrap; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
`;
