/** The comments in C code. One that is never closed runs to the end. */
export const COMMENTS = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
