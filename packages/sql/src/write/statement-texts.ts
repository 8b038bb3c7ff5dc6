/** The statements of one write, each made once: the drivers find a prepared statement by its text. */
export class StatementTexts {
  readonly #texts = new Map<string | number, string>();

  get(name: string | number, make: () => string): string {
    let text = this.#texts.get(name);
    if (text === undefined) this.#texts.set(name, (text = make()));
    return text;
  }
}
