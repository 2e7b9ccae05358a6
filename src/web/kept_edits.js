// Unsaved edits, in the browser's local storage. Each run of the program has an entry of its own,
// so that two tabs do not write over each other.
/* exported KeptEdits */

class KeptEdits {
    static PREFIX = 'eulertab/';

    /** @param {() => void} complain is called when edits could not be stored */
    constructor(complain) {
        this.complain = complain;
        /**
         * By name. It stands in for a storage that is full or forbidden.
         * @type {Map<string, string>}
         */
        this.entries = new Map();
        this.ownName = '';
        /** The names of those that closing the tab would lose. @type {Set<string>} */
        this.unstored = new Set();
        // Where there are no locks, another tab is offered this one's edits, and may discard them.
        addEventListener('storage', (event) => {
            if (event.key === KeptEdits.PREFIX + this.ownName && event.newValue === null)
                this.keep(this.entries.get(this.ownName) ?? '');
        });
    }

    /**
     * Each run holds a lock with its entry's name, until its tab is closed.
     * @returns {Promise<unknown[]>} the names of the entries whose tabs are still open
     */
    async claimEntry() {
        try {
            const { held = [] } = await navigator.locks.query();
            navigator.locks.request(this.ownName, () => new Promise(() => {}));
            // Just after a reload, this tab's last lock may not have been released yet.
            const last = sessionStorage.getItem(KeptEdits.PREFIX);
            sessionStorage.setItem(KeptEdits.PREFIX, this.ownName);
            return held.map((lock) => lock.name).filter((name) => name !== last);
        } catch {
            return []; // A plain http: site has no locks, and nor has a sandboxed frame.
        }
    }

    /** For a new run. Returns what earlier ones left. @returns {Promise<Map<string, string>>} */
    async begin() {
        // The program offers the last in the order of their names.
        this.ownName = `unsaved-${Date.now()}-${Math.random().toString(36).slice(2)}.case`;
        const live = await this.claimEntry();
        try {
            for (const [key, text] of Object.entries(localStorage)) {
                const name = key.slice(KeptEdits.PREFIX.length);
                if (!key.startsWith(KeptEdits.PREFIX) || live.includes(name)) continue;
                if (!this.entries.has(name)) this.entries.set(name, text);
            }
        } catch {
            // The user is told at the first edit.
        }
        return this.entries;
    }

    /** @param {string} text is empty when nothing is unsaved */
    keep(text) {
        if (!text) return this.forget(this.ownName);
        this.entries.set(this.ownName, text);
        try {
            localStorage.setItem(KeptEdits.PREFIX + this.ownName, text);
            this.unstored.delete(this.ownName);
        } catch {
            this.unstored.add(this.ownName);
            this.complain();
        }
    }

    /** @param {string} name */
    forget(name) {
        this.entries.delete(name);
        this.unstored.delete(name);
        try {
            // Restored edits are forgotten because this run has them, and it may have failed to.
            if (!this.unstored.has(this.ownName))
                localStorage.removeItem(KeptEdits.PREFIX + name);
        } catch {
            // Then nothing was stored either.
        }
    }
}
