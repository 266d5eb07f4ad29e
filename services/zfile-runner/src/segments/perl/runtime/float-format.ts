// C's %f, %e and %g for finite numbers without a sign. JavaScript's own methods round ties up, and C rounds them to even.

/** The digits of `value` times ten to the power `places`, rounded exactly. */
function scaledDigits(value: number, places: number): string {
  let whole = value;
  let denominator = 1n;
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(places, 0));
  denominator *= 10n ** BigInt(Math.max(-places, 0));
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  const roundsUp = excess > 0n || (excess === 0n && quotient % 2n === 1n);
  return (roundsUp ? quotient + 1n : quotient).toString();
}

function significantDigits(value: number, count: number): { digits: string; exponent: number } {
  if (value === 0) return { digits: '0'.repeat(count), exponent: 0 };
  // The logarithm can be one too high, and rounding can carry into another digit.
  for (let exponent = Math.floor(Math.log10(value)) - 1; ; exponent++) {
    const digits = scaledDigits(value, count - 1 - exponent);
    if (digits.length === count) return { digits, exponent };
  }
}

function withPoint(digits: string, places: number): string {
  const padded = digits.padStart(places + 1, '0');
  return places === 0 ? padded : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

function exponentText(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

export function formatFixed(value: number, places: number): string {
  return withPoint(scaledDigits(value, places), places);
}

export function formatExponential(value: number, places: number): string {
  const { digits, exponent } = significantDigits(value, places + 1);
  return withPoint(digits, places) + exponentText(exponent);
}

export function formatGeneral(value: number, precision: number): string {
  const count = Math.max(precision, 1);
  const { digits, exponent } = significantDigits(value, count);
  const isFixed = exponent >= -4 && exponent < count;
  const text = withPoint(digits, isFixed ? count - 1 - exponent : count - 1);
  const trimmed = text.includes('.') ? text.replace(/\.?0*$/, '') : text;
  return isFixed ? trimmed : trimmed + exponentText(exponent);
}
