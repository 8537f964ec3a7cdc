// Drives each page as a student would. run.sh sets the environment.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const { PLAYGROUND, CHROMIUM, DECK, SCREENSHOTS } = process.env;
const address = pathToFileURL(PLAYGROUND).href;
const browser = await chromium.launch({ executablePath: CHROMIUM });
const complaints = [];
let page;

async function open(hash, width = 1280) {
    const context = await browser.newContext({ viewport: { width, height: 860 } });
    page = await context.newPage();
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('request', (request) => /^(file|blob|data):/.test(request.url()) || complaints.push(request.url()));
    await page.goto(`${address}#${hash}`);
    await settled();
}

const part = (selector) => page.locator(`section:not([hidden]) ${selector}`);
const settled = () => page.locator('section:not([hidden])[aria-busy=false]').waitFor();
const shows = (selector, text) => part(selector).filter({ hasText: text }).first().waitFor();
const press = (name) => page.getByRole('button', { name, exact: true }).click();
const picture = (name) => SCREENSHOTS && page.screenshot({ path: `${SCREENSHOTS}/${name}.png`, fullPage: true });

async function type(field, text) {
    await part(`[name=${field}]`).fill(text);
    await settled();
}

async function choose(example) {
    await part('.examples').selectOption(example);
    await settled();
}

afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    assert.deepEqual(complaints.splice(0), []);
});
after(() => browser.close());

test('precedence: steps, tree, conflicts and repair', async () => {
    await open('');
    await shows('.steps mark', 'accept');
    await press('Back');
    await shows('.steps mark', 'reduce expr -> expr-');
    assert.deepEqual(await part('.tree .leaf').allTextContents(), ['x', '*', '(', 'y', '+', '2', ')']);
    await shows('.sets', 'leftmost');
    await shows('.functions', /factor \d+ \d+/);
    await picture('precedence');
    await choose('textbook.bnf');
    assert.equal(await part('.matrix .conflict').count(), 2);
    await part('.matrix .conflict button').first().click();
    assert.match(await page.evaluate(() => document.activeElement.textContent), /^conflict: .*can begin with/s);
    await picture('conflicts');
    await press('Repair conflicts');
    await shows('.check', 'order (1,1)');
    assert.equal(await part('.matrix .conflict').count(), 0);
});

test('EULER: an endless program stops, and a fault is marked at its place', async () => {
    await open('euler');
    await press('Run');
    await shows('.state', 'Finished');
    await picture('euler');
    await type('program', 'begin label l; l: out "again"; goto l end');
    await press('Run');
    await shows('.output', 'again');
    await press('Stop');
    await shows('.state', 'Stopped');
    await type('program', 'begin (* é *)\n  out missing end');
    await shows('.fault', /^2:7: .*missing/);
    assert.equal(await part('mark').textContent(), 'missing');
    await picture('fault');
});

test('Glennie: the stages, and the run', async () => {
    await open('glennie');
    await press('Run');
    await shows('.state', 'Finished');
    await picture('glennie');
    await type('source', 'print 6 * 7;\nprint 1 div 0;');
    await shows('.postfix', '6, (CLA:a:1)');
    await shows('.code', 'MPY 7');
    await press('Run');
    await shows('.fault', /^2:\d+: division by zero/);
    assert.equal(await part('.output').textContent(), '42\n');
});

test('the 709: lights, step, breakpoint, printer and a deck', async () => {
    await open('ibm709');
    await shows('.IC', '00100');
    await press('Step');
    await shows('.AC', '0000000000002');
    assert.equal(await part('.AC .on').count(), 1);
    await press('00113');
    await press('Start');
    await shows('.state', /breakpoint/);
    await shows('.core .next', '00113');
    assert.doesNotMatch(await part('.printer').textContent(), /47/);
    await picture('ibm709');
    await press('00113');
    await press('Start');
    await shows('.printer', '47');
    await type('program', ' CLA =5\n HPR');
    await press('Start');
    await shows('.AC', '0000000000005');
    await part('.deck').setInputFiles(DECK);
    await shows('.state', 'primes.dck');
    await press('Load cards');
    await shows('.printer', /^$/);
    await press('Start');
    await shows('.printer', /43\s+47/);
});

test('two-level grammars: types, verdicts and bindings', async () => {
    await open('vwg');
    await shows('.verdict', 'Accepted');
    await shows('.types', 'type L');
    await shows('.binding', 'N = ii');
    await picture('vwg');
    await type('input', 'aabcc');
    await shows('.verdict', 'Rejected');
    await shows('.fault', /^1:4: /);
});

test('dynamic syntax: by seed, valid or faulty', async () => {
    await open('dynamic');
    const first = await part('[readonly]').inputValue();
    assert.match(first, /^begin real/);
    await press('Next seed');
    await settled();
    assert.notEqual(await part('[readonly]').inputValue(), first);
    await choose('blocks.dyn');
    await part('[name=kind]').selectOption('faulty');
    await shows('.fault', /^\d+:\d+: an? /);
    await picture('dynamic');
});

test('each example works, but for the grammars that show conflicts', async () => {
    for (const id of ['precedence', 'euler', 'glennie', 'ibm709', 'vwg', 'dynamic']) {
        await open(id);
        for (const name of await part('.examples option').allTextContents()) {
            await choose(name);
            assert.equal((await part('.fault').count()) > 0, /conflict|ambiguous/.test(name), name);
            if (id !== 'euler' && id !== 'glennie') continue;
            await press('Run');
            await shows('.state', 'Finished');
            assert.equal((await part('.output').textContent()) === '', name === 'example4.sxm', name);
        }
    }
});

test('edits survive a reload, and a link carries them without harm to others', async () => {
    const program = 'begin out "</script><img src=x onerror=alert(1)> ←" end';
    await open('euler');
    await type('program', program);
    await page.reload();
    assert.equal(await part('[name=program]').inputValue(), program);
    await press('Link');
    const link = await page.getByLabel('The link').inputValue();
    page.once('dialog', (dialog) => dialog.accept());
    await press('Undo my edits');
    assert.equal(await part('[name=program]').inputValue(), readFileSync('examples/programs/queens.eul', 'utf8'));

    await open('euler');
    await type('program', 'begin out 1 end');
    await page.goto(link);
    await page.waitForFunction(() => document.querySelector('#euler-page .examples').value === 'from a link');
    await page.keyboard.press('Control+Enter');
    await shows('.output', '</script><img src=x onerror=alert(1)> ←');
    assert.equal(await page.locator('img').count(), 0);
    await choose('queens.eul');
    assert.equal(await part('[name=program]').inputValue(), 'begin out 1 end');
    await open('euler=broken');
    await page.getByText('This link is damaged').waitFor();
});

test('the keyboard reaches Run, and no page is wider than a phone', async () => {
    await open('euler');
    for (let i = 0; i < 20 && (await page.evaluate(() => document.activeElement.textContent)) !== 'Run'; i++) await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await shows('.state', 'Finished');
    for (const id of ['precedence', 'euler', 'glennie', 'ibm709', 'vwg', 'dynamic']) {
        await open(id, 360);
        assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 360, id);
        await picture(`narrow-${id}`);
    }
});
