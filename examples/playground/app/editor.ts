import { javascript } from '@codemirror/lang-javascript';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';

export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, label: string, on: { change(): void; run(): void }) {
    this.#view = new EditorView({
      parent,
      extensions: [
        keymap.of([{ key: 'Mod-Enter', run: () => (on.run(), true) }]),
        basicSetup,
        javascript({ typescript: true }),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && on.change()),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  markError(line: number, message: string): void {
    const { from, to } = this.#line(line);
    this.#view.dispatch(setDiagnostics(this.#view.state, [{ from, to, severity: 'error', message }]));
  }

  clearErrors(): void {
    this.#view.dispatch(setDiagnostics(this.#view.state, []));
  }

  goTo(line: number): void {
    this.#view.dispatch({ selection: { anchor: this.#line(line).from }, scrollIntoView: true });
    this.#view.focus();
  }

  /** The text may have been shortened since the run. */
  #line(number: number): { from: number; to: number } {
    const { doc } = this.#view.state;
    return doc.line(Math.min(number, doc.lines));
  }
}
