import { Editor } from './editor.js';
import { FILES, type FileName, type Report, type Sources } from './messages.js';

/** Filled in by the build. */
declare const SAMPLES: readonly { name: string; title: string; sources: Sources }[];

const byId = <Element extends HTMLElement>(id: string): Element => document.getElementById(id) as Element;
const [output, statements, diagram, status] = ['output', 'sql', 'diagram', 'status'].map(byId);
const picker = byId<HTMLSelectElement>('sample');
const stopButton = byId<HTMLButtonElement>('stop');

const editors = Object.fromEntries(
  FILES.map((file) => [file, new Editor(byId(file), file, { change: () => saveDraft(file), run })]),
) as Record<FileName, Editor>;

const startWorker = (): Worker => new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
let running: Worker | undefined;
/** Gets ready for the next run. */
let spare: Worker | undefined;

function add(parent: HTMLElement, tag: string, text: string, className = ''): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function show(report: Report): void {
  switch (report.kind) {
    case 'output':
      return void add(output, 'pre', report.text);
    case 'statement': {
      const item = add(statements, 'li', '', report.isSetUp ? 'set-up' : '');
      add(item, 'pre', report.sql);
      if (report.parameters) add(item, 'pre', report.parameters, 'parameters');
      return;
    }
    case 'diagram': {
      const src = `data:image/svg+xml,${encodeURIComponent(report.svg)}`;
      return diagram.replaceChildren(Object.assign(new Image(), { src, alt: 'The class diagram of the model' }));
    }
    case 'error': {
      const { text, place } = report;
      const box = add(output, 'div', '', 'error');
      box.role = 'alert';
      if (place) {
        add(box, 'button', `${place.file}, line ${place.line}`).onclick = () => editors[place.file].goTo(place.line);
        editors[place.file].markError(place.line, text);
      }
      return void add(box, 'pre', text);
    }
    case 'done':
      return finish(output.querySelector('.error') ? 'Failed' : 'Done');
  }
}

function finish(outcome: string): void {
  status.textContent = outcome;
  stopButton.disabled = true;
  spare ??= startWorker();
}

function run(): void {
  running?.terminate();
  for (const pane of [output, statements, diagram]) pane.replaceChildren();
  for (const file of FILES) editors[file].clearErrors();
  status.textContent = 'Running…';
  stopButton.disabled = false;
  running = spare ?? startWorker();
  spare = undefined;
  running.onmessage = ({ data }: MessageEvent<Report>) => show(data);
  running.onerror = ({ message }) => {
    show({ kind: 'error', text: message || 'The playground could not start. Reload the page.' });
    show({ kind: 'done' });
  };
  running.postMessage(Object.fromEntries(FILES.map((file) => [file, editors[file].text])));
}

const chosen = (): (typeof SAMPLES)[number] => SAMPLES.find(({ name }) => `#${name}` === location.hash) ?? SAMPLES[0];
const draftKey = (file: FileName): string => `tsdo-playground/${chosen().name}/${file}`;

/** A browser may refuse storage, and then edits last only until the page is left. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function saveDraft(file: FileName): void {
  const { text } = editors[file];
  withStorage((storage) =>
    text === chosen().sources[file] ? storage.removeItem(draftKey(file)) : storage.setItem(draftKey(file), text),
  );
}

function open(withDrafts: boolean): void {
  const { name, sources } = chosen();
  picker.value = name;
  for (const file of FILES)
    editors[file].text =
      (withDrafts ? withStorage((storage) => storage.getItem(draftKey(file))) : null) ?? sources[file];
  run();
}

picker.append(...SAMPLES.map(({ name, title }) => new Option(title, name)));
picker.onchange = () => (location.hash = picker.value);
onhashchange = () => open(true);
byId('run').onclick = () => {
  run();
  // On a narrow screen the results are below the editors.
  output.scrollIntoView({ block: 'nearest' });
};
byId('reset').onclick = () => open(false);
stopButton.onclick = () => {
  running?.terminate();
  finish('Stopped');
};
open(true);
