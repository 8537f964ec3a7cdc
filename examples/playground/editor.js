// A text area that shows faults at their places. The marks are on a copy of the text behind it.
import { button, element } from './dom.js';

const MOST_FAULTS = 5;

export class Editor {
    #backdrop = element('pre', 'backdrop');
    #messages = element('div', 'messages');

    /** @param {HTMLTextAreaElement} area */
    constructor(area) {
        const frame = element('div', 'editor', this.#backdrop);
        this.area = area;
        area.spellcheck = false;
        area.autocapitalize = 'off';
        area.wrap = area.readOnly ? 'soft' : 'off';
        frame.classList.toggle('wraps', area.readOnly);
        area.replaceWith(frame, this.#messages);
        frame.append(area);
        this.#backdrop.ariaHidden = 'true';
        this.#messages.role = 'status';
        area.onscroll = () => this.#backdrop.scrollTo(area.scrollLeft, area.scrollTop);
    }

    /** @param {import('./machine.js').Fault[]} faults */
    mark(faults) {
        const text = this.area.value;
        const bytes = new TextEncoder().encode(text);
        const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
        let shown = 0;
        this.#backdrop.replaceChildren();
        this.#messages.replaceChildren();
        this.area.ariaInvalid = String(faults.some((fault) => fault.status !== 0));
        for (const { offset, message } of faults.slice(0, MOST_FAULTS)) {
            if (offset === undefined) {
                this.#messages.append(element('p', 'fault', message));
                continue;
            }
            const before = decoder.decode(bytes.subarray(0, offset));
            const lines = before.split('\n');
            const word = /^(\w+|[^\n]?)/u.exec(text.slice(before.length))?.[0] ?? '';
            const place = `${lines.length}:${[...lines[lines.length - 1]].length + 1}`;
            this.#messages.append(button('fault', `${place}: ${message}`, () => this.#select(before.length, word.length)));
            if (before.length < shown) continue;
            this.#backdrop.append(text.slice(shown, before.length), element('mark', '', word || ' '));
            shown = before.length + word.length;
        }
        this.#backdrop.append(`${text.slice(shown)}\n\n`);
        this.#backdrop.scrollTo(this.area.scrollLeft, this.area.scrollTop);
        if (this.area.readOnly) this.#reveal();
    }

    #reveal() {
        const mark = this.#backdrop.querySelector('mark');
        if (mark) this.area.scrollTo(mark.offsetLeft - this.area.clientWidth / 2, mark.offsetTop - this.area.clientHeight / 2);
    }

    /** @param {number} start @param {number} length */
    #select(start, length) {
        this.area.focus();
        this.area.setSelectionRange(start, start + length);
        this.#reveal();
    }
}
