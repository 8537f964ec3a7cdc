// The pages for context conditions: two-level grammars parse them, and dynamic syntax generates.
import { embeddedNames, embeddedText, find } from './dom.js';
import { Page } from './page.js';
import { listTree } from './trees.js';

export function twoLevelPage() {
    const inputs = {
        'abc.vwg': 'aabbcc',
        'blocks.vwg': embeddedText('gcd.blk'),
        'copy.vwg': 'abbabb',
        'crossed.vwg': 'aabccd',
        'declared.vwg': 'D xy D z A xy',
        'primes.vwg': '|||||||',
    };
    const examples = Object.entries(inputs).map(([name, input]) => [name, { grammar: embeddedText(name), input }]);
    const page = new Page('vwg', Object.fromEntries(examples));
    page.update = async () => {
        const { outputs, faults } = await page.machine.ask({ job: 'two_level', fields: [page.values.grammar, page.values.input] });
        const hasTree = outputs.tree && !faults.some((fault) => fault.field === 1);
        page.mark(faults);
        page.show('types', outputs.types);
        page.show('verdict', outputs.verdict);
        page.part('verdict').dataset.verdict = outputs.verdict;
        page.part('tree').replaceChildren(hasTree ? listTree(JSON.parse(outputs.tree ?? '')) : '');
    };
    return page;
}

export function dynamicPage() {
    const examples = ['declared.dyn', ...embeddedNames('.dyn')].map((name) => [
        name,
        { definition: embeddedText(name), seed: '1', size: name === 'declared.dyn' ? '120' : '800', kind: 'valid' },
    ]);
    const page = new Page('dynamic', Object.fromEntries(examples));
    page.update = async () => {
        const { definition, seed, size, kind } = page.values;
        const values = [Number(seed), Math.max(0, Number(size)), Number(kind === 'faulty')];
        const { outputs, faults } = await page.machine.ask({ job: 'dynamic', fields: [definition], values });
        page.editors[1].area.value = outputs.text ?? '';
        page.mark(faults);
    };
    page.on('next', () => {
        find(page.section, '[name=seed]', HTMLInputElement).stepUp();
        page.edited();
    });
    return page;
}
