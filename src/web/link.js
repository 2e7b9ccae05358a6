// A link that carries a model: the page's address, then #model= and the percent-encoded text.
/* exported linkTo, modelInLink, copyText */

const LINK_MARK = '#model=';

/** @type {(text: string) => string} */
function linkTo(text) {
    // A mail program takes a quote or a bracket, or a full stop at the end, for the link's end.
    const encoded = encodeURIComponent(text)
        .replace(/[!'()*]|\.$/g, (mark) => '%' + mark.charCodeAt(0).toString(16).toUpperCase());
    return location.href.split('#')[0] + LINK_MARK + encoded;
}

/**
 * As bytes, which the program reads as it would a file's. A % that starts no escape stays.
 * @type {() => Uint8Array<ArrayBuffer> | undefined}
 */
function modelInLink() {
    if (!location.hash.startsWith(LINK_MARK)) return undefined;
    const decoded = location.hash.slice(LINK_MARK.length)
        .replace(/%([0-9a-f]{2})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
    return Uint8Array.from(decoded, (letter) => letter.charCodeAt(0));
}

/**
 * By the older of the two ways, since the newer is not open to a page on a plain http: site.
 * @type {(text: string) => boolean}
 */
function copyText(text) {
    const field = document.createElement('textarea');
    field.value = text;
    field.className = 'unseen';
    document.body.append(field);
    field.select();
    const copied = document.execCommand('copy');
    field.remove();
    return copied;
}
