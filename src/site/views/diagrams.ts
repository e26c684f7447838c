import { codeFrame } from './highlight/code.ts';
import { escapeHtml } from './html.ts';
import { joinBase, MERMAID_PATH } from './paths.ts';

const DIAGRAM_BLOCK = /<code class="language-mermaid"/i;

export const isDiagram = (language: string): boolean => language.toLowerCase() === 'mermaid';

/** Whether any prose in a record, or in any other data, has a diagram. */
export function hasDiagram(data: unknown): boolean {
  if (typeof data === 'string') return DIAGRAM_BLOCK.test(data);
  return typeof data === 'object' && data !== null && Object.values(data).some(hasDiagram);
}

/** Shows the source, until `components/page/DiagramScript.astro` draws it. */
export function diagramFrame(source: string, base: string): string {
  const details = `<details open><summary>Diagram source</summary>${codeFrame(escapeHtml(source))}</details>`;
  return `<figure class="diagram" data-mermaid="${joinBase(base, MERMAID_PATH)}">${details}</figure>`;
}
