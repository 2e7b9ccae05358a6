// The page round the program: it starts the program's worker, and carries its screen, its keys and
// its files.

/** More than any workbook that the program reads. A larger file would only use up its memory. */
const MOST_FILE_BYTES = 200e6;
/** Some mail programs and course sites cut a link that is longer. */
const LONG_LINK = 2000;
/** How long the program may leave a key unanswered before the bar says that it is working. */
const PATIENCE_MILLISECONDS = 400;
const WORKING = 'Working…';
const REFUSED = 'the browser refused to run it';
/** A frame that is not allowed downloads is told nothing of the refusal. */
const DOWNLOADS_UNSURE = window !== top;

/** @type {(id: string) => HTMLElement} */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(id: string) => string} */
const packedPart = (id) => part(id).textContent ?? '';
/** @type {(text: string) => Uint8Array<ArrayBuffer>} */
const encode = (text) => new TextEncoder().encode(text);
/** @type {(bytes: Uint8Array | ArrayBuffer) => string} */
const decode = (bytes) => new TextDecoder().decode(bytes);

/** @type {Xterm} */
let terminal;
/** @type {Worker | undefined} */
let worker;
/** That of an export. @type {Worker | undefined} */
let childWorker;
let scriptAddress = '';
/** @type {number | undefined} */
let patience;
let modelText = '';
/** @type {FileKind} */
let chosenAs = 'file';

/** In the bar, until the next key. @type {(text: string) => void} */
function say(text) {
    part('notice').textContent = part('notice').title = text;
}

const keptEdits = new KeptEdits(
    () => say('This browser is not storing your edits: save them (s) before you leave.'));

/** @type {(kind: ToProgram['kind'], name: string, bytes?: Uint8Array<ArrayBuffer>) => void} */
function send(kind, name, bytes = new Uint8Array()) {
    if (!worker) return;
    worker.postMessage({ kind, name, bytes }, [bytes.buffer]);
    patience ??= setTimeout(say, PATIENCE_MILLISECONDS, WORKING);
}

function stopWaiting() {
    clearTimeout(patience);
    patience = undefined;
    if (part('notice').textContent === WORKING) say('');
}

function sendSize() {
    send('size', `${terminal.rows} ${terminal.cols}`);
}

function sendLinkedModel() {
    const bytes = modelInLink();
    if (bytes) send('model file', 'model.case', bytes);
}

/** @type {(kind: FileKind, files: FileList | null | undefined) => Promise<void>} */
async function sendFile(kind, files) {
    if (!files?.length) return;
    if (files.length > 1) return say('Drop one file at a time: the model first, then its data.');
    const file = files[0];
    if (file.size > MOST_FILE_BYTES)
        return say(`${file.name} is over the limit of ${MOST_FILE_BYTES / 1e6} MB.`);
    say('');
    try {
        send(kind, file.name, new Uint8Array(await file.arrayBuffer()));
    } catch {
        say(`${file.name} could not be read. If it is a folder, take one file from it.`);
    }
}

/** @type {(kind: FileKind) => void} */
function chooseFile(kind) {
    const chooser = /** @type {HTMLInputElement} */ (part('chooser'));
    chosenAs = kind;
    chooser.value = ''; // or choosing the same file again, once it is mended, would do nothing
    chooser.click();
}

/** @type {(name: string, bytes: Uint8Array<ArrayBuffer>) => void} */
function download(name, bytes) {
    const link = document.createElement('a');
    // With no type, a browser would guess one, and might add .txt to the name.
    link.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
    link.download = name;
    link.click();
    // The browser may still be asking where to put it.
    setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
    if (DOWNLOADS_UNSURE)
        say('If no download began, this site forbids it: open the page in a tab of its own.');
}

function copyLink() {
    const link = linkTo(modelText);
    if (!copyText(link)) say('The browser did not let the link be copied.');
    else if (location.protocol === 'file:')
        say('Link copied. It works on this computer only, until the page is posted on a site.');
    else if (link.length > LONG_LINK)
        say('Link copied. It is long, and mail may cut it short: a saved model (s) is safer.');
    else say('Link copied.');
}

/** @type {(cause: string) => void} */
function fail(cause) {
    if (!worker) return;
    worker.terminate();
    endChild();
    worker = undefined;
    stopWaiting();
    part('cause').textContent = cause === 'out of memory'
        ? 'It ran out of memory. A larger step, an earlier end or a smaller file needs less.'
        : `The cause was: ${cause.replace(/\.$/, '')}.`;
    /** @type {HTMLDialogElement} */ (part('failure')).showModal();
}

/** @type {(fork: Fork) => void} */
function startChild(fork) {
    try {
        childWorker = new Worker(scriptAddress);
        childWorker.onerror = () => send('child', REFUSED);
        childWorker.postMessage(fork, [fork.memory.buffer, fork.port]);
    } catch {
        send('child', REFUSED);
    }
}

function endChild() {
    if (childWorker) childWorker.onerror = null;
    childWorker?.terminate();
}

/** Edits that may not really have been saved stay stored. @type {(text: string) => void} */
function keep(text) {
    if (text || !DOWNLOADS_UNSURE) keptEdits.keep(text);
}

/** @type {(mail: FromProgram) => void} */
function hear({ kind, name, bytes }) {
    if (kind === 'screen') {
        stopWaiting();
        terminal.write(bytes);
    } else if (kind === 'choose') chooseFile(/** @type {FileKind} */ (name));
    else if (kind === 'download') download(name, bytes);
    else if (kind === 'model') modelText = decode(bytes);
    else if (kind === 'keep') keep(decode(bytes));
    else if (kind === 'forget') keptEdits.forget(name);
    else if (kind === 'end child') endChild();
    else if (kind === 'failed') fail(name);
}

/** The worker compiles the program while the page gets ready, and waits for the screen's size. */
async function startProgram() {
    scriptAddress ||= URL.createObjectURL(
        new Blob([await unpack(packedPart('worker'))], { type: 'text/javascript' }));
    worker = new Worker(scriptAddress);
    worker.onmessage = ({ data }) => data.kind === 'fork' ? startChild(data) : hear(data);
    worker.onerror = () => fail(REFUSED);
    /** @type {Start} */
    const start = { kind: 'start', packed: packedPart('program') };
    worker.postMessage(start);
    for (const [name, text] of await keptEdits.begin()) send('kept', name, encode(text));
}

/** @type {(source: HTMLElement) => Promise<void>} */
async function loadFont(source) {
    const { family = '', weight } = source.dataset;
    const face = new FontFace(family, await unpack(source.textContent ?? ''), { weight });
    document.fonts.add(await face.load());
}

/** @type {(id: string, action: () => void) => void} */
function onButton(id, action) {
    part(id).onclick = () => {
        action();
        terminal.focus();
    };
}

function connectPage() {
    const chooser = /** @type {HTMLInputElement} */ (part('chooser'));
    chooser.onchange = () => sendFile(chosenAs, chooser.files);
    onButton('open', () => chooseFile('file'));
    onButton('link', copyLink);
    onButton('about', async () => {
        part('notices').textContent = decode(await unpack(packedPart('licences')));
        /** @type {HTMLDialogElement} */ (part('licence')).showModal();
    });
    // Not by a form, which a sandboxed frame may be forbidden to submit.
    for (const dialog of document.querySelectorAll('dialog'))
        dialog.querySelector('button')?.addEventListener('click', () => dialog.close());
    part('failure').addEventListener('close', async () => {
        terminal.reset();
        await startProgram();
        sendSize();
    });
    addEventListener('dragover', (event) => event.preventDefault());
    addEventListener('drop', (event) => {
        event.preventDefault();
        sendFile('file', event.dataTransfer?.files);
        terminal.focus();
    });
    // A click beside the screen must not leave the keys with nowhere to go.
    part('page').onclick = () => terminal.focus();
    addEventListener('hashchange', sendLinkedModel);
    addEventListener('beforeunload', (event) => {
        if (keptEdits.unstored.size) event.preventDefault();
    });
    terminal.onResize(sendSize);
}

async function openPage() {
    const fonts = [...document.scripts].filter((script) => script.dataset.family);
    await Promise.all([startProgram(), ...fonts.map(loadFont)]);
    sendLinkedModel();
    terminal = openScreen(part('screen'), (keys) => {
        say('');
        send('keys', '', encode(keys));
    });
    sendSize();
    connectPage();
    terminal.focus();
}

// A browser that lacks one of these, or cannot even read this script, shows the page's own message.
if (['WebAssembly', 'Worker', 'DecompressionStream', 'HTMLDialogElement', 'Terminal']
    .every((name) => name in window)) {
    document.documentElement.className = 'able';
    openPage();
}
