// A worker with the headers in it. The page asks for one job at a time.
import { embedded } from './dom.js';

/**
 * @typedef {{job: string, fields?: (string | Uint8Array)[], values?: number[], numbers?: number[]}} Request
 * @typedef {{field: number, status: number, offset: number | undefined, message: string}} Fault
 * @typedef {{goesOn: boolean, faults: Fault[], outputs: Record<string, string | undefined>}} Result
 */

const PATIENCE = 10000;
const compiled = WebAssembly.compile(embedded('jobs.wasm'));
const workerAddress = URL.createObjectURL(new Blob([embedded('worker.js')], { type: 'text/javascript' }));

export class Machine {
    /** @type {Worker | undefined} */
    #worker;
    /** @type {Promise<unknown>} */
    #queue = Promise.resolve();

    /** @param {Request} request @returns {Promise<Result>} */
    ask(request) {
        const result = this.#queue.then(() => this.#perform(request));
        this.#queue = result;
        return result;
    }

    /** @param {Request} request @returns {Promise<Result>} */
    async #perform(request) {
        const worker = this.#worker ?? new Worker(workerAddress);
        if (!this.#worker) worker.postMessage(await compiled);
        this.#worker = worker;
        return new Promise((resolve) => {
            /** @param {string} message */
            const giveUp = (message) => {
                clearTimeout(timer);
                worker.terminate();
                this.#worker = undefined;
                resolve({ goesOn: false, faults: [{ field: 0, status: 5, offset: undefined, message }], outputs: {} });
            };
            const timer = setTimeout(giveUp, PATIENCE, 'this takes too long for the playground');
            worker.onerror = (event) => giveUp(event.message);
            worker.onmessage = ({ data }) => {
                clearTimeout(timer);
                resolve(data);
            };
            worker.postMessage(request);
        });
    }
}
