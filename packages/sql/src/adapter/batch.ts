/**
 * The parameters of a statement that is run once for each row. Only a driver that claims a `'driver'` batch is given
 * one, and it answers with `counts`.
 */
export class Batch extends Array<readonly unknown[]> {
  static override readonly [Symbol.species] = Array;
}
