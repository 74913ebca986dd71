// The page's script.
import { App } from './app.js';

/** The bundled worker, which the build puts here. */
declare const WORKER_SOURCE: string;

new App(WORKER_SOURCE).start(document.getElementById('scene')?.textContent ?? '');
