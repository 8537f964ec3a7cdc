// The page for precedence grammars.
import { button, element, embeddedText, find, linesOf } from './dom.js';
import { Page } from './page.js';
import { drawTree } from './trees.js';

const SENTENCES = {
    'arithmetic.bnf': 'x * (y + 2)',
    'textbook.bnf': 'a + b * c',
    'simple-language.bnf': 'begin new x; x <- 2 + 3 end',
    'g1-conflict.bnf': 'q x q',
    'g2-nested-strings.bnf': 'lq x lq x rq rq',
    'g3-flat-strings.bnf': 'q x x q',
    'no-functions.bnf': '[ x ]',
    'order-1-2.bnf': 'D ; D ; S',
    'order-2-1.bnf': 'D ; S ; S',
    'order-2-2.bnf': '[ x ] ; x',
    'ambiguous.bnf': '[ x ]',
    'euler.bnf': 'begin new a; a <- 1 end',
};

/** Each finding of the check starts at the margin. @param {string | undefined} check */
const findingsOf = (check) => (check ?? '').split(/^(?=\S)/m).map((text) => element('pre', text.startsWith('conflict') ? 'conflict' : '', text));

/** A cell with more than one relation leads to its explanation. @param {string | undefined} matrix @param {HTMLElement[]} findings */
function matrixTable(matrix, findings) {
    const [columns = [], ...rows] = linesOf(matrix).map((line) => line.trim().split(/ +/));
    /** @param {string} row @param {string} column @param {string} relations */
    const cell = (row, column, relations) => {
        if (relations.length === 1) return element('td', '', relations === '.' ? '' : relations);
        const finding = findings.find((it) => it.textContent?.startsWith(`conflict: ${row} ${relations[0]} ${column} `));
        const marked = button('', relations, () => finding?.focus());
        marked.title = finding?.textContent ?? '';
        if (finding) finding.tabIndex = -1;
        return element('td', 'conflict', marked);
    };
    const heading = element('tr', '', ...['', ...columns].map((name) => element('th', '', name)));
    return element('table', '', heading, ...rows.map(([name, ...cells]) =>
        element('tr', '', element('th', '', name), ...cells.map((relations, i) => cell(name, columns[i], relations)))));
}

export function precedencePage() {
    const examples = Object.entries(SENTENCES).map(([name, input]) => [name, { grammar: embeddedText(name), input }]);
    const page = new Page('precedence', Object.fromEntries(examples));
    const slider = find(page.section, '.slider', HTMLInputElement);
    /** @type {string[]} */
    let steps = [];
    /** @param {number} step */
    const showStep = (step) => {
        slider.value = String(step);
        const now = slider.valueAsNumber;
        const earlier = [steps[0], ...steps.slice(Math.max(1, now - 7), now)];
        page.part('steps').replaceChildren(...(steps.length ? [`${earlier.join('\n')}\n`, element('mark', '', steps[now])] : []));
    };
    slider.oninput = () => showStep(slider.valueAsNumber);
    page.on('back', () => showStep(slider.valueAsNumber - 1));
    page.on('forward', () => showStep(slider.valueAsNumber + 1));
    page.update = async () => {
        const { outputs, faults } = await page.machine.ask({ job: 'precedence', fields: [page.values.grammar, page.values.input] });
        const findings = findingsOf(outputs.check);
        page.mark(faults);
        page.show('sets', outputs.sets);
        page.show('functions', outputs.functions ?? outputs['no-functions']);
        page.part('functions').classList.toggle('in-columns', Boolean(outputs.functions));
        page.part('check').replaceChildren(...findings);
        page.part('matrix').replaceChildren(matrixTable(outputs.matrix, findings));
        page.part('tree').replaceChildren(outputs.tree && !faults.length ? drawTree(outputs.tree) : '');
        steps = linesOf(outputs.steps);
        slider.max = String(steps.length - 1);
        showStep(steps.length);
    };
    page.on('repair', async () => {
        const { outputs, faults } = await page.machine.ask({ job: 'precedence', fields: [page.values.grammar], values: [1] });
        page.mark(faults);
        if (faults.length || !outputs.repaired) return;
        page.examples[`${page.menu.value}, repaired`] = { ...page.values, grammar: outputs.repaired };
        page.choose(`${page.menu.value}, repaired`);
        page.edited();
    });
    return page;
}
