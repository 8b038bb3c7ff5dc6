import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { root } from '../support/root.js';
import { onSources, run } from '../support/run.js';
import { pages, programsOf } from './pages.js';

// Inside the checkout, so that a sample finds the libraries that it imports.
const scratch = join(root, 'test/docs/.programs');
const programs = pages.flatMap((page) =>
  programsOf(page).map((program, index) => ({
    ...program,
    name: `${page.path}, program ${index + 1}`,
    folder: join(scratch, `${page.path.replace(/\W/g, '-')}-${index + 1}`),
  })),
);
const sourcesOf = ({ files, main }) => Object.entries({ ...files, 'main.ts': `${main}export {};\n` });

let compiler;
beforeAll(() => {
  rmSync(scratch, { recursive: true, force: true });
  const paths = programs.flatMap((program) => {
    mkdirSync(program.folder, { recursive: true });
    return sourcesOf(program).map(([name, text]) => {
      writeFileSync(join(program.folder, name), text);
      return join(program.folder, name);
    });
  });
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  compiler = ts.createProgram(paths, ts.parseJsonConfigFileContent(config, ts.sys, root).options);
});
afterAll(() => rmSync(scratch, { recursive: true }));

function faultsIn(path) {
  const file = compiler.getSourceFile(path);
  return [...compiler.getSyntacticDiagnostics(file), ...compiler.getSemanticDiagnostics(file)].map((fault) => {
    const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(fault.start).line];
    return `${relative(scratch, path)}: ${line.trim()}\n${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`;
  });
}

describe.each(programs.map((program) => [program.name, program]))('%s', (_, program) => {
  it(program.runs ? 'compiles under strict and runs' : 'compiles under strict', async () => {
    expect(sourcesOf(program).flatMap(([name]) => faultsIn(join(program.folder, name)))).toEqual([]);
    if (!program.runs) return;
    const printed = await run(process.execPath, onSources('main.ts'), { cwd: program.folder });
    for (const text of program.output) expect(printed).toContain(text);
  });
});
