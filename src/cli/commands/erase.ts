import { maskCommand } from './clip.js';

/** `corefine erase`. */
export const command = maskCommand('erase');
