// What every page has: a menu of examples, fields that are kept, and a machine.
import { element, find } from './dom.js';
import { Editor } from './editor.js';
import { Machine } from './machine.js';

/** @typedef {Record<string, string>} Values the text of each field, by its name */

const MOST_SHOWN = 100000;
const LINKED = 'from a link';

/** A browser may refuse storage; the page then works without it. @param {string} key @param {string} [value] */
function stored(key, value) {
    try {
        if (value !== undefined) localStorage.setItem(`playground/${key}`, value);
        return localStorage.getItem(`playground/${key}`) ?? '';
    } catch {
        return '';
    }
}

export class Page {
    machine = new Machine();
    /** What to do after an edit. @type {() => Promise<void>} */
    update = async () => {};
    /** Grows whenever a run is to stop. */
    epoch = 0;
    #isUpdating = false;
    #isStale = false;

    /** @param {string} id @param {Record<string, Values>} examples the first is shown at first */
    constructor(id, examples) {
        this.section = find(document, `#${id}-page`, HTMLElement);
        this.id = id;
        this.examples = examples;
        this.menu = find(this.section, 'select.examples', HTMLSelectElement);
        this.editors = [...this.section.querySelectorAll('textarea')].map((area) => new Editor(area));
        this.fields = [...this.section.querySelectorAll('[name]')].filter(
            (field) => field instanceof HTMLTextAreaElement || field instanceof HTMLInputElement || field instanceof HTMLSelectElement,
        );
        for (const field of this.fields) field.addEventListener('input', () => this.edited());
        this.menu.onchange = () => this.choose(this.menu.value);
        this.on('restore', () => {
            if (!confirm('Drop all your edits to this example?')) return;
            stored(`${id}/${this.menu.value}`, '');
            this.choose(this.menu.value);
        });
    }

    /** Edits are kept for each example apart, so choosing another loses nothing. @param {string} [name] */
    choose(name = stored(this.id)) {
        const link = stored(`${this.id}/link`);
        if (link) this.examples[LINKED] ??= JSON.parse(link);
        const names = Object.keys(this.examples);
        const chosen = names.includes(name) ? name : names[0];
        const values = { ...this.examples[chosen], ...JSON.parse(stored(`${this.id}/${chosen}`) || '{}') };
        this.menu.replaceChildren(...names.map((it) => element('option', '', it)));
        this.menu.value = chosen;
        stored(this.id, chosen);
        for (const field of this.fields) field.value = String(values[field.name] ?? '');
        this.section.dispatchEvent(new Event('example'));
        this.refresh();
    }

    /** @param {Values} values */
    openLink(values) {
        const link = JSON.stringify(values);
        if (stored(`${this.id}/link`) !== link) stored(`${this.id}/${LINKED}`, '');
        stored(`${this.id}/link`, link);
        this.examples[LINKED] = values;
        this.choose(LINKED);
    }

    /** @returns {Values} */
    get values() {
        return Object.fromEntries(this.fields.map((field) => [field.name, field.value]));
    }

    edited() {
        stored(`${this.id}/${this.menu.value}`, JSON.stringify(this.values));
        this.refresh();
    }

    // Edits that come while an update is under way share the next one.
    async refresh() {
        this.epoch++;
        this.#isStale = true;
        if (this.#isUpdating) return;
        this.#isUpdating = true;
        this.section.ariaBusy = 'true';
        while (this.#isStale) {
            this.#isStale = false;
            await this.update();
        }
        this.#isUpdating = false;
        this.section.ariaBusy = 'false';
    }

    /** @param {string} name */
    part(name) {
        return find(this.section, `.${name}`, HTMLElement);
    }

    /** @param {string} name @param {() => void} action */
    on(name, action) {
        this.part(name).onclick = action;
    }

    /** @param {string} name @param {string | undefined} text */
    show(name, text) {
        this.part(name).textContent = text ?? '';
    }

    /** Only the end of an endless output is kept. @param {string} name @param {string | undefined} text */
    add(name, text) {
        if (!text) return;
        const part = this.part(name);
        part.textContent = (part.textContent + text).slice(-MOST_SHOWN);
        part.scrollTop = part.scrollHeight;
    }

    /** @param {import('./machine.js').Fault[]} faults */
    mark(faults) {
        this.editors.forEach((editor, field) => editor.mark(faults.filter((fault) => fault.field === field)));
    }

    /** Repeats a step until it returns false, the user edits, or Stop is pressed. @param {() => Promise<boolean>} step */
    async run(step) {
        const epoch = ++this.epoch;
        this.show('state', 'Running');
        let goesOn = true;
        while (goesOn && epoch === this.epoch) goesOn = await step();
        if (goesOn || this.part('state').textContent === 'Running') this.show('state', goesOn ? 'Stopped' : 'Finished');
    }
}
