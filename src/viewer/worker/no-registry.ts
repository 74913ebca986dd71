// In the page, this stands for Esri's registry of coordinate systems, which is five times its size.

/** It knows no code, so a file that is written says which definition it lacks. */
export default { lookup: (): undefined => undefined };
