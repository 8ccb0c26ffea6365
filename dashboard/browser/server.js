// Asking the server, and remembering things in this browser.

/** The server did not answer at all. */
export class GoneError extends Error {}

export class Server {
    constructor(warehouse) {
        this.warehouse = warehouse;
    }

    async ask(name, fields = {}) {
        return (await this.post(name, fields)).json().catch(gone);
    }

    async post(name, fields) {
        const response = await fetch(new URL(`../${name}`, import.meta.url), {
            method: "POST",
            headers: { "Content-Type": "application/json" },
            body: JSON.stringify({ ...fields, warehouse: this.warehouse }),
        }).catch(gone);
        if (response.ok) return response;
        const said = await response.json().catch(() => ({}));
        // A proxy answers for a server that has stopped.
        if (!said.error && response.status > 500) gone();
        throw new Error(said.error ?? "The server failed. Its log says why.");
    }
}

function gone() {
    throw new GoneError("The server does not answer.");
}

/** A browser may have its storage turned off, or full. `works` is false once a write has failed. */
export class Memory {
    works = true;

    constructor(warehouse) {
        this.prefix = `termhouse ${warehouse} `;
    }

    get(name, otherwise = null, area = "localStorage") {
        try {
            return JSON.parse(window[area].getItem(this.prefix + name)) ?? otherwise;
        } catch {
            return otherwise;
        }
    }

    /** Null removes it. */
    set(name, value, area = "localStorage") {
        try {
            if (value === null) window[area].removeItem(this.prefix + name);
            else window[area].setItem(this.prefix + name, JSON.stringify(value));
        } catch {
            this.works = false;
        }
    }

    /** Each tab keeps its own, and a new tab starts from the latest. */
    getForTab(name, otherwise) {
        return this.get(name, null, "sessionStorage") ?? this.get(name, otherwise);
    }

    setForTab(name, value) {
        this.set(name, value, "sessionStorage");
        this.set(name, value);
    }

    all(start) {
        try {
            const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix + start));
            return keys.map((key) => this.get(key.slice(this.prefix.length))).filter(Boolean);
        } catch {
            return [];
        }
    }
}

export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
