// Finding and making elements. Text only ever enters the page as text nodes.

/**
 * @template {Element} T
 * @param {ParentNode} parent @param {string} selector @param {new () => T} type
 * @returns {T}
 */
export function find(parent, selector, type) {
    const found = parent.querySelector(selector);
    if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
    return found;
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
export function element(tag, className, ...children) {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
}

/** @param {string} className @param {string} label @param {() => void} action */
export function button(className, label, action) {
    const made = element('button', className, label);
    made.onclick = action;
    return made;
}

/** @param {string} base64 */
export const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

/** A file that build.sh has put into the page. @param {string} name */
export const embedded = (name) => bytesOf(find(document, `script[data-file="${name}"]`, HTMLElement).textContent ?? '');

/** @param {string} name */
export const embeddedText = (name) => new TextDecoder().decode(embedded(name));

/** @param {string} ending */
export const embeddedNames = (ending) =>
    [...document.querySelectorAll(`script[data-file$="${ending}"]`)].map((it) => it.getAttribute('data-file') ?? '');

/** @param {string | undefined} text */
export const linesOf = (text) => (text ? text.replace(/\n$/, '').split('\n') : []);
