import { printable } from '../terminal/table.js';
import type { ClassSketch, Options } from '../sketch/sketch.js';
import { FLAGS, memberText, stereotypeOf } from './members.js';
import { relationsOf, type Relation } from './relations.js';

/** Starts a comment that holds the options that the picture does not show, for `tsdo generate`. */
export const OPTIONS_COMMENT = '%% tsdo ';

/** Mermaid's entity codes keep text from being read as syntax or markup. */
const escape = (text: string): string =>
  text.replace(
    /[^\p{L}\p{N}_-]|(?<![\p{L}\p{N}])[_-]|[_-](?![\p{L}\p{N}])/gu,
    (character) => `#${character.codePointAt(0)};`,
  );

export const unescape = (text: string): string =>
  text.replace(/#(\d{1,7});/g, (code, digits: string) =>
    Number(digits) <= 0x10ffff ? String.fromCodePoint(Number(digits)) : code,
  );

/** Mermaid's keywords start in lower case. */
const className = (name: string): string => (/^[A-Z]\w*$/.test(name) ? name : `\`${name}\``);

function relationLine({ from, to, label }: Relation): string {
  const count = (multiplicity: string | undefined): string[] => (multiplicity ? [`"${multiplicity}"`] : []);
  const line = `${from.isWhole ? '*' : ''}--${to.isWhole ? '*' : to.field ? '' : '>'}`;
  const parts = [
    className(from.class),
    ...count(from.multiplicity),
    line,
    ...count(to.multiplicity),
    className(to.class),
  ];
  return `${parts.join(' ')} : ${label.map(escape).join(' / ')}`;
}

function optionsComment({ name, fields, options }: ClassSketch): string[] {
  const without = (all: Options, isShown: (name: string, value: unknown) => boolean): Options =>
    Object.fromEntries(Object.entries(all).filter(([key, value]) => !isShown(key, value)));
  const keyFields = fields.map((field) => field.name).filter((each) => [options.primaryKey].flat().includes(each));
  const own = without(
    options,
    (key, value) =>
      key === 'abstract' ||
      (key === 'view' && value === true) ||
      (key === 'primaryKey' && String(value) === String(keyFields)),
  );
  const ofFields = fields
    .map((field) => [field.name, without(field.options, (key) => key === 'mappedBy' || FLAGS.includes(key))] as const)
    .filter(([, rest]) => Object.keys(rest).length > 0);
  const all = { ...own, ...(ofFields.length > 0 && { fields: Object.fromEntries(ofFields) }) };
  const json = printable(JSON.stringify(all)).replace(
    /[%`<]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );
  return Object.keys(all).length > 0 ? [`${OPTIONS_COMMENT}${name} ${json}`] : [];
}

export function mermaidOf(classes: readonly ClassSketch[]): string {
  const blocks = classes.flatMap((sketch) => {
    const stereotype = stereotypeOf(sketch);
    const members = sketch.fields.map((field) => memberText(sketch, field, escape).join(': ').replace(/[<>]/g, '~'));
    const body = [...(stereotype ? [`<<${stereotype}>>`] : []), ...members];
    const head = `class ${className(sketch.name)}`;
    return body.length > 0 ? [`${head} {`, ...body.map((line) => `  ${line}`), '}'] : [head];
  });
  const lines = [
    ...blocks,
    ...classes.flatMap(({ name, parent }) => (parent ? [`${className(parent)} <|-- ${className(name)}`] : [])),
    ...relationsOf(classes).map(relationLine),
    ...classes.flatMap(optionsComment),
  ];
  return `classDiagram\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
