// The pages that compile and run a program: EULER, and Glennie's compiler.
import { embeddedNames, embeddedText } from './dom.js';
import { Page } from './page.js';

/** @param {Page} page @param {string} language @param {() => Omit<import('./machine.js').Request, 'job'>} request @param {string[]} stages */
function runnable(page, language, request, stages) {
    const compile = async () => {
        const result = await page.machine.ask({ job: `${language}_compile`, ...request() });
        page.mark(result.faults);
        for (const stage of stages) page.show(stage, result.outputs[stage]);
        return result.goesOn;
    };
    page.update = async () => void (await compile());
    page.section.addEventListener('example', () => ['output', 'state'].forEach((name) => page.show(name, '')));
    page.on('stop', () => page.epoch++);
    page.on('run', async () => {
        page.epoch++;
        const isCompiled = await compile();
        page.show('output', '');
        if (!isCompiled) return page.show('state', 'The program has a fault');
        await page.run(async () => {
            const { goesOn, outputs, faults } = await page.machine.ask({ job: `${language}_run` });
            page.add('output', outputs.output);
            if (faults.length) page.mark(faults);
            if (faults.length) page.show('state', 'Failed');
            return goesOn;
        });
    });
    return page;
}

export function eulerPage() {
    const examples = ['queens.eul', ...embeddedNames('.eul')].map((name) => {
        const program = embeddedText(name);
        return [name, { program, input: /Input: *([-\d. ]*)/.exec(program)?.[1].trim() ?? '' }];
    });
    const page = new Page('euler', Object.fromEntries(examples));
    const numbers = () => page.values.input.split(/[\s,]+/).filter(Boolean).map(Number);
    return runnable(page, 'euler', () => ({ fields: [page.values.program], numbers: numbers() }), []);
}

export function glenniePage() {
    const examples = ['root.gl', ...embeddedNames('.gl'), ...embeddedNames('.pre')].map((name) => [
        name,
        { source: embeddedText(name), language: embeddedText(name.endsWith('.gl') ? 'glennie.sxm' : 'prefix.sxm') },
    ]);
    examples.push(['example4.sxm', { source: 'X=-A*B+C', language: embeddedText('example4.sxm') }]);
    const page = new Page('glennie', Object.fromEntries(examples));
    return runnable(page, 'glennie', () => ({ fields: [page.values.source, page.values.language] }), ['postfix', 'code']);
}
