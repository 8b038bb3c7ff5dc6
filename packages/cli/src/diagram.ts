// The drawing of `tsdo diagram`, without the command. It runs in a browser too.
import type { Class } from '@tsdo/spec';
import { modelOf, relatedModels } from '@tsdo/spec/spi';
import { sketchesOf } from './diagram/from-model.js';
import { svgOf } from './diagram/svg.js';

/** An SVG image of these persistent classes, and of those that they relate to. */
export function classDiagramOf(classes: readonly Class[]): string {
  return svgOf(sketchesOf([...relatedModels(classes.map(modelOf))]));
}
