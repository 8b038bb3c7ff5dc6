import type { ContenderName } from './contenders.js';
import { meanRatio, titleOf } from './report.js';
import type { Outcome } from './rounds.js';

const [WIDTH, LEFT, RIGHT, LINE] = [720, 110, 60, 22];

/** An SVG with a bar for each contender's geometric mean on each database. */
export function chart(outcomes: readonly Outcome[], names: readonly ContenderName[]): string {
  const longest = Math.max(...outcomes.flatMap((outcome) => names.map((name) => meanRatio(outcome, name))));
  const shapes: string[] = [];
  let y = 28;
  const text = (x: number, content: string, attributes = ''): number =>
    shapes.push(`<text x="${x}" y="${y}"${attributes}>${content}</text>`);

  text(16, 'Time as a multiple of hand-tuned driver code: geometric mean of seven workloads, lower is better');
  for (const outcome of outcomes) {
    y += LINE + 12;
    text(16, titleOf(outcome), ' font-weight="bold"');
    for (const name of names.toSorted((a, b) => meanRatio(outcome, a) - meanRatio(outcome, b))) {
      const ratio = meanRatio(outcome, name);
      const length = Math.round((ratio / longest) * (WIDTH - LEFT - RIGHT));
      y += LINE;
      text(LEFT - 8, name === 'driver' ? 'Driver code' : name, ' text-anchor="end"');
      shapes.push(
        `<rect x="${LEFT}" y="${y - 13}" width="${length}" height="16" fill="${name === 'TSDO' ? '#2563eb' : '#9ca3af'}"/>`,
      );
      text(LEFT + length + 6, `${ratio.toFixed(1)}×`);
    }
  }
  const size = `width="${WIDTH}" height="${y + LINE}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13" fill="#111827">`,
    `<rect ${size} fill="#ffffff"/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
