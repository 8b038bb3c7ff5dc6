import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { oracleError } from './errors.js';

// ANTLR's quick mode accepts only what is valid, but not all that is.
const [QUICK, FULL] = [0, 1];

// The parser takes half a minute to warm up, so what it has accepted is kept from run to run.
const ACCEPTED = join(import.meta.dirname, '../../node_modules/.cache/accepted-by-grammar.txt');
const accepted = new Set(existsSync(ACCEPTED) ? readFileSync(ACCEPTED, 'utf8').split('\n') : []);

/** Parsing is slow, so statements that differ only in names, values and the lengths of lists are parsed once. */
function shapeOf(bare) {
  let shape = bare
    .replace(/"\d+"/g, '"N"')
    .replace(/'\d+'/g, `'s'`)
    .replace(/:\w+/g, ':b')
    .replace(/\bt\d+\b/g, 't')
    .replace(/\b\d+\b/g, '1')
    .replace(/\s+/g, ' ')
    .replace(/ END;$/, ' END');
  // The grammar has no numbers among the values of a session's settings, though Oracle's manual does.
  if (shape.startsWith('ALTER SESSION')) return shape.replace(/= 1/g, `= 's'`);
  for (let before; shape !== before;) {
    before = shape;
    shape = shape
      .replace(/(?<=, |\(|SELECT |SET |BY )([^,]{1,200}, )\1+/g, '$1')
      .replace(/( (?:OR|AND) .{1,300}?)\1+(?= OR | AND |\)|$)/g, '$1');
  }
  return shape;
}

function problemWith({ getParserFromInput }, text, mode) {
  const parser = getParserFromInput(text);
  let problem;
  const listener = {
    syntaxError: (_recognizer, _symbol, _line, column, message) =>
      (problem ??= `${message.slice(0, 100)}, at '${text.slice(Math.max(0, column - 40), column + 40)}'`),
    reportAmbiguity() {},
    reportAttemptingFullContext() {},
    reportContextSensitivity() {},
  };
  for (const recognizer of [parser, parser.getTokenStream().tokenSource]) {
    recognizer.removeErrorListeners();
    recognizer.addErrorListener(listener);
  }
  parser._interp.predictionMode = mode;
  parser.unit_statement();
  const next = parser.getCurrentToken();
  return (
    problem ??
    (next.type === -1 ? undefined : `the statement should end before '${text.slice(next.start, next.start + 40)}'`)
  );
}

/** Refuses what is not exactly one statement of Oracle's grammar. `bare` is masked. */
export async function checkGrammar(bare) {
  const shape = shapeOf(bare);
  if (accepted.has(shape)) return;
  const grammar = await import('@griffithswaite/ts-plsql-parser');
  const problem = problemWith(grammar, shape, QUICK) && problemWith(grammar, shape, FULL);
  if (problem) throw oracleError(933, `not in Oracle's grammar: ${problem}`);
  accepted.add(shape);
  mkdirSync(dirname(ACCEPTED), { recursive: true });
  appendFileSync(ACCEPTED, `${shape}\n`);
}
