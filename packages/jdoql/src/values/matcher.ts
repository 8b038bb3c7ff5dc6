// Follows every way through a pattern at once, so the time is at most the text's length times the pattern's.
import { inRanges, parsePattern, type Pattern } from './patterns.js';

interface State {
  /** The character that it takes. Without one, it only branches. */
  readonly takes?: Pattern & { kind: 'set' };
  readonly next: State[];
  /** The step in which it was last reached. */
  step: number;
}

function statesOf(pattern: Pattern, after: State): State {
  const branch = (...next: State[]): State => ({ takes: undefined, next, step: 0 });
  switch (pattern.kind) {
    case 'set':
      return { takes: pattern, next: [after], step: 0 };
    case 'sequence':
      return pattern.parts.reduceRight((rest, part) => statesOf(part, rest), after);
    case 'choice':
      return branch(...pattern.parts.map((part) => statesOf(part, after)));
    case 'repeat': {
      const { part, least, most } = pattern;
      let start = branch(after);
      if (most === Infinity) start.next.push(statesOf(part, start));
      else for (let i = least; i < most; i++) start = branch(statesOf(part, start), after);
      for (let i = 0; i < least; i++) start = statesOf(part, start);
      return start;
    }
  }
}

/** A test for a pattern in its portable form. */
export function matcherFor(portable: string): (text: string) => boolean {
  const end: State = { takes: undefined, next: [], step: 0 };
  const start = statesOf(parsePattern(portable), end);
  let step = 0;
  const reachable = (pending: State[]): State[] => {
    const taking = [];
    step++;
    for (let state = pending.pop(); state; state = pending.pop()) {
      if (state.step === step) continue;
      state.step = step;
      if (state.takes) taking.push(state);
      else pending.push(...state.next);
    }
    return taking;
  };
  return (text) => {
    let states = reachable([start]);
    for (const character of text) {
      if (states.length === 0) return false;
      const code = character.codePointAt(0)!;
      const moved = [];
      for (const { takes, next } of states) if (inRanges(takes!.ranges, code) !== takes!.negated) moved.push(next[0]);
      states = reachable(moved);
    }
    return end.step === step;
  };
}
