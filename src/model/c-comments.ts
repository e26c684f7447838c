/** The comments in a signature. One that is never closed runs to the end. */
export const COMMENTS = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
