const FEEDBACK_MS = 1500;

/** With the lines that are folded away, and without the marks that only documentation has. */
function textOf(frame: Element): string {
  const clone = frame.cloneNode(true) as Element;
  for (const mark of clone.querySelectorAll('.uncopied')) mark.remove();
  return Array.from(clone.querySelectorAll('pre'), (block) => block.textContent).join('\n');
}

async function copy(code: Element): Promise<string> {
  try {
    await navigator.clipboard.writeText(textOf(code.parentElement ?? code));
    return 'Copied';
  } catch {
    // Pages served over plain HTTP have no clipboard.
    getSelection()?.selectAllChildren(code);
    return 'Press Ctrl+C';
  }
}

export function addCopyButtons(): void {
  for (const block of document.querySelectorAll('.code > pre')) {
    const button = document.createElement('button');
    button.type = 'button';
    button.className = 'copy';
    button.ariaLive = 'polite';
    button.textContent = 'Copy';
    button.addEventListener('click', async () => {
      button.textContent = await copy(block);
      setTimeout(() => {
        button.textContent = 'Copy';
      }, FEEDBACK_MS);
    });
    block.after(button);
  }
}
