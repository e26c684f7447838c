export { toHtml } from 'hast-util-to-html';
