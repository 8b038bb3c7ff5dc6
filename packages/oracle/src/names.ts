// Oracle folds unquoted names to upper case, where TSDO's default names are in lower. So a plain name in lower case
// stands for the folded one, and `select * from forum` finds the table. Any other name is taken as it is.
import { UserError } from '@tsdo/spec';

export function toDictionary(name: string): string {
  return /^[a-z][a-z\d_$#]*$/.test(name) ? name.toUpperCase() : name;
}

export function fromDictionary(name: string): string {
  return /^[A-Z][A-Z\d_$#]*$/.test(name) ? name.toLowerCase() : name;
}

export function quote(name: string): string {
  if (!name.includes('"')) return `"${toDictionary(name)}"`;
  throw new UserError(`Oracle cannot have a double quote in the name ${name}. Choose another.`, {
    code: 'INVALID_MODEL',
  });
}
