// Parse trees, from the JSON that the headers write.
import { element } from './dom.js';

/**
 * @typedef {{symbol?: string, text?: string, notion?: string, terminal?: string,
 *            bindings?: Record<string, string>, children?: Tree[]}} Tree
 */

const MOST_DRAWN = 1500;
const LETTER = 8.5;
const LEVEL = 46;

/** @param {string} tag @param {Record<string, number | string>} attributes @param {string} [text] */
function shape(tag, attributes, text = '') {
    const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
    made.append(text);
    return made;
}

/** Each node stands over the middle of its children. @param {string} json */
export function drawTree(json) {
    if (json.split('"symbol"').length > MOST_DRAWN) return element('p', '', 'This tree is too large to draw.');
    const picture = shape('svg', { role: 'img', 'aria-label': 'The parse tree' });
    let height = 0;
    /** @param {Tree} node @param {number} left @param {number} y @param {number} least @returns {{x: number, right: number}} */
    function place(node, left, y, least) {
        const label = node.text || (node.symbol ?? '');
        const width = Math.max(least, LETTER * (label.length + 2));
        const children = node.children ?? [];
        let right = left;
        const middles = children.map((child) => {
            const placed = place(child, right, y + LEVEL, width / children.length);
            right = placed.right;
            return placed.x;
        });
        const x = children.length ? (middles[0] + middles[middles.length - 1]) / 2 : left + width / 2;
        for (const x2 of middles) picture.append(shape('line', { x1: x, y1: y + 7, x2, y2: y + LEVEL - 15 }));
        picture.append(shape('text', { x, y, class: children.length ? '' : 'leaf' }, label));
        height = Math.max(height, y + 10);
        return { x, right: Math.max(right, left + width) };
    }
    picture.setAttribute('width', String(place(JSON.parse(json), 0, 18, 0).right));
    picture.setAttribute('height', String(height));
    return picture;
}

/** Notions are long, so this tree is a list. Deep branches are made when opened. @param {Tree} node */
export function listTree(node, depth = 0) {
    if (node.terminal !== undefined) return element('div', 'leaf', node.terminal);
    const bindings = Object.entries(node.bindings ?? {}).map(([name, value]) => element('span', 'binding', `${name} = ${value || 'empty'}`));
    const branch = document.createElement('details');
    branch.append(element('summary', '', node.notion ?? '', ...bindings));
    const fill = () => {
        if (branch.open && branch.childElementCount === 1) branch.append(...(node.children ?? []).map((child) => listTree(child, depth + 1)));
    };
    branch.ontoggle = fill;
    branch.open = depth < 5;
    fill();
    return branch;
}
