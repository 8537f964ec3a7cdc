// The page for the IBM 709.
import { button, element, embeddedNames, embeddedText, find, linesOf } from './dom.js';
import { Page } from './page.js';

/** In the order of console_show, with their bits. @type {[string, number][]} */
const REGISTERS = [['AC', 38], ['MQ', 36], ['SI', 36], ['IC', 15], ['XR1', 15], ['XR2', 15], ['XR4', 15], ['Sense', 4]];
const FOLLOW = 32768;

/** @param {string} name @param {number} bits @param {number} value */
function lights(name, bits, value) {
    const digits = [...value.toString(2).padStart(bits, '0')];
    const lamps = element('span', 'lamps', ...digits.map((digit) => element('i', digit === '1' ? 'on' : '')));
    lamps.ariaHidden = 'true';
    const octal = value.toString(8).padStart(Math.ceil(bits / 3), '0');
    return element('div', `register ${name}`, element('b', '', name), lamps, element('code', '', octal));
}

export function consolePage() {
    const examples = ['primes.fap', ...embeddedNames('.fap')].map((name) => [name, { program: embeddedText(name), cards: 'HELLO FROM THE 709\n' }]);
    const page = new Page('ibm709', Object.fromEntries(examples));
    const from = find(page.section, '.from', HTMLInputElement);
    const file = find(page.section, '.deck', HTMLInputElement);
    const switches = [...page.part('switches').querySelectorAll('input')];
    /** @type {Set<number>} */
    const breakpoints = new Set();
    /** @type {Uint8Array | undefined} */
    let deck;
    let loadedText = '';

    /** @param {number} address */
    async function toggle(address) {
        const on = !breakpoints.delete(address);
        const isSet = (await page.machine.ask({ job: 'console_set_breakpoint', values: [address, Number(on)] })).goesOn;
        if (on && isSet) breakpoints.add(address);
        if (on && !isSet) page.show('state', 'There is no room for another breakpoint');
        await showMachine();
        find(page.section, `[data-address="${address}"]`, HTMLElement).focus();
    }

    /** @param {string} line @param {number} next */
    function coreRow(line, next) {
        const [location, ...views] = line.split('\t');
        const address = parseInt(location, 8);
        const breakpoint = button('breakpoint', location.slice(-5), () => toggle(address));
        breakpoint.ariaPressed = String(breakpoints.has(address));
        breakpoint.title = 'Set or clear a breakpoint';
        breakpoint.dataset.address = String(address);
        return element('tr', address === next ? 'next' : '', element('td', '', breakpoint), ...views.map((view) => element('td', '', view)));
    }

    async function showMachine() {
        const { outputs } = await page.machine.ask({ job: 'console_show', values: [/^[0-7]+$/.test(from.value) ? parseInt(from.value, 8) : FOLLOW] });
        const values = linesOf(outputs.registers).map((octal) => parseInt(octal, 8));
        page.part('registers').replaceChildren(...values.map((value, i) => lights(...REGISTERS[i], value)));
        page.part('core').replaceChildren(...linesOf(outputs.core).map((line) => coreRow(line, values[3])));
    }

    /** @param {string} job @param {string} state */
    async function load(job, state) {
        page.epoch++;
        const { faults, outputs } = await page.machine.ask({ job, fields: [page.values.program, deck ?? page.values.cards], values: [1] });
        page.mark(faults);
        if (faults.length) return page.show('state', 'Nothing was loaded');
        loadedText = page.values.program;
        for (const address of breakpoints) await page.machine.ask({ job: 'console_set_breakpoint', values: [address, 1] });
        page.show('printer', '');
        await showMachine();
        page.show('state', outputs.stop ?? state);
    }

    /** @param {number} steps */
    async function advance(steps) {
        const bits = switches.reduce((sum, box, i) => sum + (Number(box.checked) << i), 0);
        const { goesOn, outputs } = await page.machine.ask({ job: 'console_run', values: [steps, bits] });
        page.add('printer', outputs.printer);
        await showMachine();
        if (!goesOn) page.show('state', outputs.stop);
        return goesOn;
    }

    page.update = async () => page.mark((await page.machine.ask({ job: 'console_assemble', fields: [page.values.program] })).faults);
    page.section.addEventListener('example', () => {
        breakpoints.clear();
        load('console_assemble', 'Loaded');
    });
    page.on('load', () => load('console_assemble', 'Loaded'));
    page.on('load-cards', () => load('console_load_cards', 'The first card is on its way in: press Start'));
    /** A program that has been edited is loaded first. False if it has a fault. */
    async function isCurrent() {
        if (loadedText !== page.values.program) await load('console_assemble', 'Loaded');
        return loadedText === page.values.program;
    }
    page.on('run', async () => (await isCurrent()) && page.run(() => advance(500000)));
    page.on('stop', () => page.epoch++);
    page.on('step', async () => {
        page.epoch++;
        if (!(await isCurrent())) return;
        page.show('state', '');
        advance(1);
    });
    from.oninput = showMachine;
    file.onchange = async () => {
        const chosen = file.files?.[0];
        deck = chosen && new Uint8Array(await chosen.arrayBuffer());
        page.show('state', chosen ? `${chosen.name} is ready for the reader: press Load cards, or Load program` : '');
    };
    return page;
}
