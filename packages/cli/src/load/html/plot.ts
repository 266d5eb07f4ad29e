const WIDTH = 540;
const HEIGHT = 220;
const [LEFT, RIGHT, TOP, BOTTOM] = [48, WIDTH - 14, 14, HEIGHT - 26];

/** `colour` names a variable of the page's style. A value of null is a gap. */
export interface Series {
  name: string;
  colour: string;
  /** Lets an equal series show from beneath it. */
  dashed?: boolean;
  values: (number | null)[];
}

export interface Plot {
  title: string;
  /** One value for each second, from the first. */
  series: Series[];
  /** Dashed lines across the plot. */
  limits?: { name: string; value: number }[];
}

/** Round numbers from 0 to `max` or just beyond: at most six, a step of 1, 2 or 5 times a power of ten apart. */
function ticksUpTo(max: number): number[] {
  const power = 10 ** Math.floor(Math.log10(Math.max(max / 5, 1)));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each * 5 >= max)!;
  return Array.from({ length: Math.max(Math.ceil(max / step), 1) + 1 }, (_, index) => index * step);
}

function line({ colour, dashed, values }: Series, x: (second: number) => number, y: (value: number) => number): string {
  // `h0` makes a point between two gaps show, as a round cap.
  const steps = values.map((value, index) =>
    value === null ? '' : `${typeof values[index - 1] === 'number' ? 'L' : 'M'}${x(index + 1)} ${y(value)}h0`,
  );
  return `<path class="series${dashed ? ' dashed' : ''}" style="stroke:var(--${colour})" d="${steps.join('')}"/>`;
}

/** A figure of lines over time, as inline SVG. Its names must need no escaping. */
export function drawPlot({ title, series, limits = [] }: Plot): string {
  const seconds = series[0]?.values.length ?? 1;
  const highest = Math.max(
    ...series.flatMap(({ values }) => values.map((value) => value ?? 0)),
    ...limits.map(({ value }) => value),
  );
  const levels = ticksUpTo(highest * 1.08);
  const x = (second: number): number => Number((LEFT + (second / seconds) * (RIGHT - LEFT)).toFixed(1));
  const y = (value: number): number => Number((BOTTOM - (value / levels.at(-1)!) * (BOTTOM - TOP)).toFixed(1));
  const across = (style: string, value: number): string => `<path class="${style}" d="M${LEFT} ${y(value)}H${RIGHT}"/>`;

  const shapes = [
    ...levels.map(
      (level) =>
        `${across('grid', level)}<text x="${LEFT - 8}" y="${y(level) + 4}" text-anchor="end">${level.toLocaleString('en-US')}</text>`,
    ),
    ...ticksUpTo(seconds)
      .filter((second) => second <= seconds)
      .map((second) => `<text x="${x(second)}" y="${BOTTOM + 18}" text-anchor="middle">${second} s</text>`),
    ...limits.map(
      ({ name, value }) =>
        `${across('limit', value)}<text class="limit" x="${LEFT + 4}" y="${y(value) - 5}">${name} ${value}</text>`,
    ),
    ...series.map((each) => line(each, x, y)),
  ];
  const legend = series.map(({ name, colour }) => `<span><i style="background:var(--${colour})"></i>${name}</span>`);
  return `<figure><figcaption><h2>${title}</h2><p>${legend.join('')}</p></figcaption>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">${shapes.join('')}</svg></figure>`;
}
