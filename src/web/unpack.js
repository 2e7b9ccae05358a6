// The parts of the page that are packed into its one file. Both the page and its worker use this.
/* exported unpack */

/**
 * @param {string} packed gzipped, in base 64
 * @returns {Promise<ArrayBuffer>}
 */
function unpack(packed) {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    // Not by a Blob, which WebKit does not let a worker read when the page is on a disk.
    const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'));
    return new Response(stream).arrayBuffer();
}
