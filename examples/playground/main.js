// Shows the page that the address names. A link has that page's fields after the name.
import { consolePage } from './console.js';
import { dynamicPage, twoLevelPage } from './contexts.js';
import { bytesOf, find } from './dom.js';
import { precedencePage } from './precedence.js';
import { eulerPage, glenniePage } from './programs.js';

const pages = [precedencePage(), eulerPage(), glenniePage(), consolePage(), twoLevelPage(), dynamicPage()];
const notice = find(document, '#notice', HTMLElement);

/** @param {string} encoded @returns {import('./page.js').Values | undefined} */
function valuesIn(encoded) {
    try {
        const values = JSON.parse(new TextDecoder().decode(bytesOf(decodeURIComponent(encoded))));
        return Object.values(values).every((value) => typeof value === 'string') ? values : undefined;
    } catch {
        return undefined;
    }
}

function showPage() {
    const [id, encoded] = location.hash.slice(1).split('=', 2);
    const page = pages.find((it) => it.id === id) ?? pages[0];
    const values = encoded ? valuesIn(encoded) : undefined;
    notice.textContent = encoded && !values ? 'This link is damaged. It may have been cut short.' : '';
    for (const it of pages) {
        it.section.hidden = it !== page;
        it.epoch++;
        find(document, `nav [href="#${it.id}"]`, HTMLElement).ariaCurrent = it === page ? 'page' : null;
    }
    if (encoded) history.replaceState(null, '', `#${page.id}`);
    if (values) page.openLink(values);
    else if (!page.menu.value) page.choose();
}

/** @param {import('./page.js').Page} page */
function share(page) {
    const bytes = new TextEncoder().encode(JSON.stringify(page.values));
    const encoded = encodeURIComponent(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')));
    const link = document.createElement('input');
    link.readOnly = true;
    link.ariaLabel = 'The link';
    link.value = `${location.href.split('#')[0]}#${page.id}=${encoded}`;
    notice.replaceChildren('Copy this link. The part from # on works with any copy of this file.', link);
    link.select();
}

for (const page of pages) page.on('share', () => share(page));
addEventListener('hashchange', showPage);
addEventListener('keydown', (event) => {
    const run = document.querySelector('section:not([hidden]) .run');
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && run instanceof HTMLElement) run.click();
});
showPage();
