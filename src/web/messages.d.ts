// What passes between the page, the program's Web Worker and an export's. The program's side of it
// is include/system/mailbox.h.

interface Mail<Kind> {
    kind: Kind;
    name: string;
    bytes: Uint8Array<ArrayBuffer>;
}

/** A file for the program, under its name: chosen as one or the other, or dropped. */
type FileKind = 'model file' | 'data file' | 'file';

type ToProgram = Mail<
    | FileKind
    | 'keys' // as a terminal sends them
    | 'size' // the name is the rows and the columns
    | 'kept' // edits that an earlier run stored, under this name
    | 'child' // a message from an export; or no bytes, and the cause of its end as the name
>;

type FromProgram = Mail<
    | 'screen' // what to draw, perhaps nothing; the program is ready for keys
    | 'choose' // the name is a FileKind
    | 'download'
    | 'model' // its present text
    | 'keep' // this run's unsaved edits; no bytes for none
    | 'forget' // the name of edits that were 'kept'
    | 'failed' // the name is the cause
    | 'end child' // the export's worker is no longer wanted
    | 'child' // from an export to its parent, as is the next
    | 'draft' // the finished file, under its path
>;

/** The first message to the program's worker. */
interface Start {
    kind: 'start';
    packed: string; // the WebAssembly module
}

/** The only message to an export's worker, which the page starts when the program sends it this. */
interface Fork {
    kind: 'fork';
    module: WebAssembly.Module;
    memory: Uint8Array;
    stackPointer: number;
    port: MessagePort; // to the program's worker
}

/** What is used of the object that emscripten's script makes. */
interface Program {
    HEAPU8: Uint8Array;
    FS: {
        chdir(path: string): void;
        writeFile(path: string, bytes: Uint8Array): void;
    };
    callMain(): void;
    stackRestore(pointer: number): void;
    _malloc(size: number): number;
    _child_main(): void;
}

declare function createProgram(settings: object): Promise<Program>;
