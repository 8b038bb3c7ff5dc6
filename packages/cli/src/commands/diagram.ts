import { modelOf } from '@tsdo/spec/spi';
import { LIMITS } from '../diagram/drawing.js';
import { sketchesOf } from '../diagram/from-model.js';
import { mermaidOf } from '../diagram/mermaid.js';
import { parseDiagram, type Diagram } from '../diagram/parse.js';
import { loadModule } from '../files/modules.js';
import { fileError, readText, shown } from '../files/text-files.js';
import { exportedClasses, type Project } from '../project/project.js';
import { sourceOf } from '../sketch/source.js';
import { counted } from '../terminal/table.js';
import { UsageError } from '../terminal/usage-error.js';
import { output, withOutput, type Commands, type OutputOptions } from './command.js';

const DIAGRAM = /^[^\S\n]*(?:classDiagram|erDiagram|@startuml)/m;

async function draw(project: Project, options: OutputOptions): Promise<void> {
  const { out = '' } = options;
  if (/\.(png|jpe?g|pdf|gif|webp)$/i.test(out))
    throw new UsageError('A diagram is written as .svg, as .md, or as Mermaid text such as .mmd.');
  const classes = sketchesOf(await project.models());
  const text = /\.svg$/i.test(out)
    ? (await import('../diagram/svg.js')).svgOf(classes)
    : /\.md$/i.test(out)
      ? `\`\`\`mermaid\n${mermaidOf(classes)}\`\`\`\n`
      : mermaidOf(classes);
  await output(project, options, text, `a diagram of ${counted(classes.length, 'class', 'classes')}`);
}

/** Loads the classes, so that a fault of the model is reported at the line of the diagram that causes it. */
async function checkModel(cwd: string, path: string, { classes, lines }: Diagram): Promise<void> {
  try {
    exportedClasses(await loadModule(cwd, path, sourceOf(classes, []))).forEach(modelOf);
  } catch (error) {
    const { message } = ((error as Error).cause ?? error) as Error;
    const mentioned = message
      .match(/[\p{L}\p{N}_$]+(\.[\p{L}\p{N}_$]+)?/gu)
      ?.flatMap((label) => [label, label.split('.')[0]]);
    throw fileError(path, lines.get(mentioned?.find((label) => lines.has(label)) ?? ''), message, error);
  }
}

async function generate(project: Project, options: OutputOptions, file: string): Promise<void> {
  const { cwd } = project.terminal;
  const path = shown(cwd, file);
  let blocks = 0;
  const isWanted = (_: string, content: string): boolean => DIAGRAM.test(content) && ++blocks === 1;
  const text = await readText(cwd, file, isWanted, LIMITS.megabytes);
  if (blocks > 1) project.terminal.warn(`${path} has ${blocks} class diagrams. Only the first is read.`);
  const diagram = parseDiagram(path, text);
  for (const warning of diagram.warnings) project.terminal.warn(warning);
  await checkModel(cwd, path, diagram);
  await output(
    project,
    options,
    sourceOf(diagram.classes, [], options.out),
    counted(diagram.classes.length, 'class', 'classes'),
  );
}

export function addDiagrams(commands: Commands): void {
  const drawing = {
    usage: 'diagram',
    does: 'draw the model as a Mermaid class diagram, or as an SVG if the file is named so',
    example: 'tsdo diagram --model src/model.ts --out model.svg',
  };
  withOutput(commands.add(drawing, draw), 'the diagram');
  const generating = {
    usage: 'generate <diagram>',
    does: 'write classes and their declarations from a diagram in Mermaid or PlantUML',
    example: 'tsdo generate model.mmd --out src/model.ts',
  };
  withOutput(commands.add(generating, generate), 'the classes');
}
