// The screen, drawn by xterm.js, with keys and a mouse that behave as in any other page.
/* exported openScreen */

const FONTS = '"eulertab braille", "eulertab text", monospace';

const LIGHT_THEME = {
    background: '#ffffff', foreground: '#1b1f24', cursor: '#1b1f24', cursorAccent: '#ffffff',
    selectionBackground: '#b6d7ff', selectionForeground: '#1b1f24',
    red: '#c01c28', green: '#13773a', blue: '#1a5fb4', magenta: '#a3309e', cyan: '#00708a',
};
const DARK_THEME = {
    background: '#16191d', foreground: '#dfe3e8', cursor: '#dfe3e8', cursorAccent: '#16191d',
    selectionBackground: '#2f5582', selectionForeground: '#ffffff',
    red: '#ff7b72', green: '#6fd08c', blue: '#79b8ff', magenta: '#e59ae0', cyan: '#56d4dd',
};

/** Letters that the program gets with Ctrl. The rest are the browser's, such as find and copy. */
const CONTROL_LETTERS = 'aeksuyz';
/** Those that it also gets with a Mac's Command key. */
const COMMAND_LETTERS = 'syz';
/** Keys that only change what the next one types. */
const PREFIX_KEYS = ['Dead', 'AltGraph'];
/** The code of any key that an input method has taken. */
const COMPOSING = 229;

/** @type {(letter: string) => string} */
const control = (letter) => String.fromCharCode(letter.charCodeAt(0) & 0x1f);

/**
 * What the program is sent for a key: '' leaves it to the browser, and undefined to xterm.js.
 * @type {(event: KeyboardEvent) => string | undefined}
 */
function shortcutOf(event) {
    const { key, ctrlKey, altKey, metaKey, shiftKey } = event;
    if (event.isComposing || event.keyCode === COMPOSING || PREFIX_KEYS.includes(key)) return '';
    if (key === 'Backspace' && (ctrlKey || altKey)) return control('w');
    if (/^F\d+$/.test(key)) return key === 'F1' || key === 'F9' ? undefined : '';
    if (!metaKey && (key === 'ArrowLeft' || key === 'ArrowRight')) return undefined;
    // AltGr is Ctrl with Alt on Windows, and Alt on a Mac. What it types comes as text.
    if (altKey) return '';
    if (!ctrlKey && !metaKey) return key.length === 1 ? '' : undefined;
    // On a keyboard with other letters than Latin ones, shortcuts go by the key's place.
    const letter = (/^[ -~]$/.test(key) ? key : event.code.replace('Key', '')).toLowerCase();
    if (![...metaKey ? COMMAND_LETTERS : CONTROL_LETTERS].includes(letter)) return '';
    if (shiftKey) return letter === 'z' ? control('y') : '';
    return control(letter);
}

/** @type {(terminal: Xterm, send: (keys: string) => void) => void} */
function connectKeys(terminal, send) {
    terminal.onData(send);
    terminal.attachCustomKeyEventHandler((event) => {
        if (event.type !== 'keydown') return event.type === 'keyup';
        const keys = shortcutOf(event);
        if (keys) {
            event.preventDefault();
            send(keys);
        }
        return keys === undefined;
    });
    // With an Esc in it, pasted text could end the paste early and go on as keys.
    terminal.element?.addEventListener('paste', (event) => {
        event.preventDefault();
        event.stopPropagation();
        terminal.paste((event.clipboardData?.getData('text/plain') ?? '').replaceAll('\x1b', ''));
    }, { capture: true });
    terminal.onKey(() => terminal.clearSelection());
}

/**
 * Characters are taken as the browser types them into xterm.js's hidden field. xterm.js would work
 * them out from the keys, and with dead keys it loses some and doubles others.
 * @type {(terminal: Xterm) => void}
 */
function connectText(terminal) {
    /** @type {(text: string | null) => void} */
    const take = (text) => {
        if (text) terminal.input(text);
        if (terminal.textarea) terminal.textarea.value = ''; // or xterm.js would send it too
    };
    terminal.element?.addEventListener('input', (event) => {
        event.stopPropagation();
        const { inputType, isComposing, data } = /** @type {InputEvent} */ (event);
        if (inputType === 'insertText' && !isComposing) take(data);
    }, { capture: true });
    // After a dialog the field can have the focus but no caret, and then it takes no text.
    terminal.textarea?.addEventListener('keydown', (event) => {
        if (!event.isComposing && event.keyCode !== COMPOSING) terminal.textarea?.select();
    });
    terminal.element?.addEventListener('compositionend', (event) => take(event.data));
}

/**
 * If xterm.js reported the mouse, dragging would not select. So it is kept from doing that, and the
 * clicks that select nothing are reported here, in the same form.
 * @type {(terminal: Xterm, send: (keys: string) => void) => void}
 */
function connectMouse(terminal, send) {
    const REPORT_BUTTONS = 1000, LEFT = 0, WHEEL_UP = 64, WHEEL_DOWN = 65, ROWS_PER_NOTCH = 3;
    terminal.parser.registerCsiHandler({ prefix: '?', final: 'h' },
        (modes) => modes[0] === REPORT_BUTTONS);
    const grid = /** @type {HTMLElement} */ (terminal.element?.querySelector('.xterm-screen'));
    /** @type {(button: number, event: MouseEvent) => void} */
    const report = (button, event) => {
        const box = grid.getBoundingClientRect();
        const column = Math.floor((event.clientX - box.left) / box.width * terminal.cols);
        const row = Math.floor((event.clientY - box.top) / box.height * terminal.rows);
        send(`\x1b[<${button};${column + 1};${row + 1}M`);
    };
    grid.addEventListener('mouseup', (event) => {
        if (event.button === LEFT && !terminal.hasSelection()) report(LEFT, event);
    });
    // A touchpad sends many small movements, which add up to a wheel's notch.
    let turned = 0;
    terminal.element?.addEventListener('wheel', (event) => {
        event.stopPropagation();
        if (event.ctrlKey) return; // which zooms
        const rowHeight = event.deltaMode ? 1 : grid.clientHeight / terminal.rows;
        turned += event.deltaY / rowHeight / ROWS_PER_NOTCH;
        if (Math.abs(turned) < 1) return;
        report(turned < 0 ? WHEEL_UP : WHEEL_DOWN, event);
        turned = 0;
    }, { capture: true, passive: true });
}

/**
 * The fonts must have been loaded, since the cells are measured now.
 * @type {(place: HTMLElement, send: (keys: string) => void) => Xterm}
 */
function openScreen(place, send) {
    const dark = matchMedia('(prefers-color-scheme: dark)');
    const terminal = new Terminal({
        allowProposedApi: true, // for the widths of Unicode 11
        cursorStyle: 'bar',
        cursorBlink: true,
        drawBoldTextInBrightColors: false,
        fontFamily: FONTS,
        fontSize: 15,
        altClickMovesCursor: false,
        scrollback: 0,
        theme: dark.matches ? DARK_THEME : LIGHT_THEME,
    });
    dark.onchange = () => terminal.options.theme = dark.matches ? DARK_THEME : LIGHT_THEME;
    const fitter = new FitAddon.FitAddon();
    terminal.loadAddon(fitter);
    terminal.loadAddon(new Unicode11Addon.Unicode11Addon());
    terminal.unicode.activeVersion = '11';
    terminal.open(place);
    // These rows are the only copy of the screen's text, so a screen reader must see them.
    place.querySelector('.xterm-rows')?.removeAttribute('aria-hidden');
    fitter.fit();
    new ResizeObserver(() => fitter.fit()).observe(place);
    connectKeys(terminal, send);
    connectText(terminal);
    connectMouse(terminal, send);
    return terminal;
}
