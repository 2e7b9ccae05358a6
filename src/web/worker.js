// The Web Worker in which the program runs, so that no work of its own can freeze the tab. Each
// export runs in one more worker with this same script. src/system/browser calls `mailbox` and
// `child`.

/** @type {ToProgram[]} */
let inbox = [];
/** @type {number[]} */
let drawn = [];
/** Ends the program's present wait. @type {() => void} */
let wake = () => {};
/** @type {WebAssembly.Module} */
let compiled;
/** @type {Program} */
let program;
/** The page, or for a child the program. @type {MessagePort | typeof self} */
let parent = self;
/** @type {MessagePort | undefined} */
let childPort;

// A timer of no length is held back for 4 ms, but a message to oneself is not.
const turns = new MessageChannel();
turns.port1.onmessage = () => wake();

/** @type {(mail: ToProgram) => void} */
function deliver(mail) {
    inbox.push(mail);
    wake();
}

/** @type {(mail: ToProgram) => Uint8Array} */
const nameOf = (mail) => new TextEncoder().encode(mail.name + '\0');

const mailbox = {
    /** Whether the page has sent something that no 'screen' has answered yet. */
    owesScreen: false,

    /** @type {(kind: FromProgram['kind'], name: string, bytes: Uint8Array<ArrayBuffer>) => void} */
    send(kind, name, bytes) {
        parent.postMessage({ kind, name, bytes }, [bytes.buffer]);
    },

    /** Of what `take` would give; 0 if there is none. @type {(kind: string) => number} */
    nextLength(kind) {
        const mail = inbox.find((mail) => mail.kind === kind);
        return mail ? nameOf(mail).length + mail.bytes.length : 0;
    },

    /** @type {(kind: string) => Uint8Array} */
    take(kind) {
        const packed = new Uint8Array(this.nextLength(kind));
        const [mail] = inbox.splice(inbox.findIndex((mail) => mail.kind === kind), 1);
        packed.set(nameOf(mail));
        packed.set(mail.bytes, packed.length - mail.bytes.length);
        return packed;
    },

    /** @type {(milliseconds: number) => Promise<void>} */
    async wait(milliseconds) {
        if (drawn.length || this.owesScreen) this.send('screen', '', new Uint8Array(drawn));
        drawn = [];
        this.owesScreen = false;
        let timer;
        await new Promise((resolve) => {
            wake = () => resolve(undefined);
            if (milliseconds === 0 || inbox.length) turns.port2.postMessage(0);
            else if (milliseconds > 0) timer = setTimeout(wake, milliseconds);
        });
        clearTimeout(timer);
    },
};

/** @type {(mail: FromProgram) => void} */
function hearChild({ kind, name, bytes }) {
    if (kind === 'draft') program.FS.writeFile(name, bytes);
    else deliver({ kind: 'child', name, bytes });
}

// The page starts and ends its worker, since WebKit lets no worker do so from a disk.
const child = {
    /** @type {(memory: Uint8Array, stackPointer: number) => void} */
    start(memory, stackPointer) {
        try {
            const { port1, port2: port } = new MessageChannel();
            childPort = port1;
            childPort.onmessage = (event) => hearChild(event.data);
            /** @type {Fork} */
            const fork =
                { kind: 'fork', module: compiled, memory: memory.slice(), stackPointer, port };
            postMessage(fork, [fork.memory.buffer, port]);
        } catch (error) {
            hearChild(failure(error));
        }
    },

    end() {
        if (childPort) childPort.onmessage = null;
        childPort?.close();
        childPort = undefined;
        mailbox.send('end child', '', new Uint8Array());
        inbox = inbox.filter((mail) => mail.kind !== 'child');
    },
};

/** @type {(cause: unknown) => FromProgram} */
function failure(cause) {
    const text = cause instanceof Error ? cause.message : String(cause);
    const name = /out of memory|allocation failed|\bOOM\b/i.test(text) ? 'out of memory' : text;
    return { kind: 'failed', name, bytes: new Uint8Array() };
}

/** @type {(module: WebAssembly.Module) => Promise<void>} */
async function instantiate(module) {
    compiled = module;
    program = await createProgram({
        mailbox,
        child,
        stdout: (/** @type {number} */ byte) => drawn.push(byte),
        /** @type {(imports: WebAssembly.Imports, done: Function) => object} */
        instantiateWasm(imports, done) {
            WebAssembly.instantiate(module, imports).then((instance) => done(instance, module));
            return {};
        },
    });
    program.FS.chdir('/home/web_user');
}

/** @type {(message: Start) => Promise<void>} */
async function start({ packed }) {
    await instantiate(await WebAssembly.compile(await unpack(packed)));
    // The page sends the size last of all that the first screen needs.
    while (!mailbox.nextLength('size')) await new Promise((resolve) => wake = () => resolve(0));
    program.callMain();
}

/** @type {(message: Fork) => Promise<void>} */
async function continueAsChild({ module, memory, stackPointer, port }) {
    parent = port;
    await instantiate(module);
    // This only makes the memory grow. The copy then replaces all of it, the allocator's own too.
    program._malloc(memory.length);
    program.HEAPU8.set(memory);
    program.stackRestore(stackPointer);
    program._child_main();
}

onmessage = (/** @type {MessageEvent<Start | Fork | ToProgram>} */ { data }) => {
    mailbox.owesScreen = true;
    if (data.kind === 'start') start(data);
    else if (data.kind === 'fork') continueAsChild(data);
    else if (data.kind !== 'child' || childPort) deliver(data); // unless that child has been ended
};

addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    // Emscripten throws this to leave a child that has finished, and has already said so.
    if (event.reason !== 'unwind') parent.postMessage(failure(event.reason));
});
addEventListener('error', (event) => {
    event.preventDefault();
    parent.postMessage(failure(event.error ?? event.message));
});
