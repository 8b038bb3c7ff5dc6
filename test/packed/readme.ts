import { read } from '../../scripts/workspace.mjs';
import { blocksOf } from '../docs/pages.js';

/** The README's shell commands that hold `text`, for the clone in `folder`. */
export function commandsWith(text, folder) {
  const { code } = blocksOf(read('README.md')).find(({ language, code }) => language === 'sh' && code.includes(text));
  return code.replaceAll('/path/to/tsdo', folder);
}
