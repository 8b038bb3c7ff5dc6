// Writes each published package's api.txt: all that it exports, and the types that those use. `npm run api` runs it.
import { writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { entryPointsOf } from './entry-points.mjs';
import { published, root } from './workspace.mjs';

const asDeclarations = (source) => source.replace(/\.ts$/, '.d.ts');

/** A program of the declarations that the sources compile to. They have no bodies and no comments. */
function declarationsOf(sources) {
  const { options } = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys);
  const emitted = new Map();
  const emitting = {
    ...options,
    noCheck: true,
    noEmit: false,
    emitDeclarationOnly: true,
    declarationMap: false,
    removeComments: true,
  };
  ts.createProgram(sources, emitting).emit(undefined, (file, text) => emitted.set(file, text));

  const host = ts.createCompilerHost(options);
  host.readFile = (file) => emitted.get(file) ?? ts.sys.readFile(file);
  host.fileExists = (file) => emitted.has(file) || (!emitted.has(asDeclarations(file)) && ts.sys.fileExists(file));
  const paths = Object.entries(options.paths).map(([name, files]) => [name, files.map(asDeclarations)]);
  return ts.createProgram(sources.map(asDeclarations), { ...options, paths: Object.fromEntries(paths) }, host);
}

function statementOf(declaration) {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return statement.parent && ts.isSourceFile(statement.parent) ? statement : undefined;
}

function reportOf(program, workspace) {
  const checker = program.getTypeChecker();
  const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const isOwn = (statement) =>
    join(statement.getSourceFile().fileName).startsWith(join(root, workspace.folder, 'src', sep));
  const statementsOf = (symbol) => (symbol.declarations ?? []).flatMap((each) => statementOf(each) ?? []).filter(isOwn);

  const symbols = new Set();
  const lists = entryPointsOf(workspace).map(({ name, source }) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(asDeclarations(source))),
    );
    for (const symbol of exported) symbols.add(original(symbol));
    return `# Exported by ${name}\n\n${exported
      .map((symbol) => symbol.name)
      .sort()
      .join('\n')}`;
  });
  const addUsed = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) symbols.add(original(symbol));
    node.forEachChild(addUsed);
  };
  const declarations = [];
  for (const symbol of symbols) {
    const statements = statementsOf(symbol);
    statements.forEach(addUsed);
    const text = statements.map((each) => each.getText().replace(/^(export )?(declare )?/, '')).join('\n');
    if (text) declarations.push(`${symbol.name}\0${text}`);
  }
  const texts = declarations.sort().map((each) => each.slice(each.indexOf('\0') + 1));
  return `${[...lists, '# Declarations', ...texts].join('\n\n')}\n`;
}

/** The text that each report should have, by its file. */
export function apiReports() {
  const packages = published.filter((each) => entryPointsOf(each).length > 0);
  const program = declarationsOf(packages.flatMap(entryPointsOf).map(({ source }) => source));
  return new Map(packages.map((each) => [join(root, each.folder, 'api.txt'), reportOf(program, each)]));
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [file, text] of apiReports()) writeFileSync(file, text);
