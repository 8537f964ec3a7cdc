// Runs the jobs of jobs.c, away from the page. bridge.h describes what passes between them.

const MOST_OUTPUT = 1 << 21;

/** @type {WebAssembly.Exports} */
let jobs;
/** @type {Map<string, {bytes: Uint8Array, length: number}>} */
let outputs = new Map();
/** @type {import('./machine.js').Fault[]} */
let faults = [];
/** @type {number[]} */
let numbers = [];

const memory = () => /** @type {WebAssembly.Memory} */ (jobs.memory).buffer;

/** @param {number} address */
function stringAt(address) {
    const bytes = new Uint8Array(memory(), address);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

/** @type {Map<number, string>} */
const names = new Map();

const page = {
    /** @param {number} nameAddress @param {number} address @param {number} length */
    emit(nameAddress, address, length) {
        const name = names.get(nameAddress) ?? stringAt(nameAddress);
        names.set(nameAddress, name);
        const output = outputs.get(name) ?? { bytes: new Uint8Array(MOST_OUTPUT), length: 0 };
        outputs.set(name, output);
        const kept = Math.min(length, MOST_OUTPUT - output.length);
        output.bytes.set(new Uint8Array(memory(), address, kept), output.length);
        output.length += kept;
        return kept === length;
    },
    /**
     * @param {number} field @param {number} status @param {number} line @param {number} _column
     * @param {number} offset @param {number} message
     */
    report(field, status, line, _column, offset, message) {
        faults.push({ field, status, offset: line ? offset : undefined, message: stringAt(message) });
    },
    /** @param {number} _context @param {number} address */
    read_number(_context, address) {
        const number = numbers.shift();
        if (number !== undefined) new DataView(memory()).setFloat64(address, number, true);
        return number !== undefined;
    },
};

/** @param {string} name @param {number[]} values */
const call = (name, values) => /** @type {(...values: number[]) => number} */ (jobs[name])(...values);

/** @param {import('./machine.js').Request} request */
function perform(request) {
    outputs = new Map();
    faults = [];
    numbers = request.numbers ?? numbers;
    (request.fields ?? []).forEach((text, field) => {
        const bytes = typeof text === 'string' ? new TextEncoder().encode(text) : text;
        const address = call('field_for', [field, bytes.length]);
        if (address) new Uint8Array(memory(), address).set(bytes);
        else faults.push({ field, status: 5, offset: undefined, message: 'this is too long: the limit is 4 MiB' });
    });
    const goesOn = faults.length === 0 && call(request.job, request.values ?? []) !== 0;
    const decoder = new TextDecoder();
    const texts = [...outputs].map(([name, output]) => [name, decoder.decode(output.bytes.subarray(0, output.length))]);
    return { goesOn, faults, outputs: Object.fromEntries(texts) };
}

self.onmessage = ({ data }) => {
    if (data instanceof WebAssembly.Module) jobs = new WebAssembly.Instance(data, { page }).exports;
    else self.postMessage(perform(data));
};
