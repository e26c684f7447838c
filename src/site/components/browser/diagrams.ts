// Draws the Mermaid diagrams of a page. One that cannot be drawn keeps showing its source.

interface Mermaid {
  initialize: (config: object) => void;
  render: (id: string, source: string) => Promise<{ svg: string }>;
}

/** A diagram can name pictures, fonts and styles in many ways, so the browser itself is told to refuse them. */
const POLICY = [
  "img-src 'self' data: file:",
  "style-src 'self' 'unsafe-inline' file:",
  ...['font-src', 'media-src', 'frame-src', 'object-src', 'script-src-attr'].map((kind) => `${kind} 'none'`),
].join(';');

const FIXED = {
  securityLevel: 'strict',
  startOnLoad: false,
  suppressErrorRendering: true,
  // Labels are then SVG text, never HTML.
  htmlLabels: false,
  themeCSS: '',
  maxTextSize: 50_000,
  maxEdges: 500,
};
/** What a diagram's own settings cannot change. */
const SECURE = [...Object.keys(FIXED), 'secure', 'dompurifyConfig', 'theme'];
/** A wide diagram shrinks this far, and then scrolls. */
const MIN_SCALE = 0.6;
/** A label breaks even inside a word, so it needs room for an API's name. */
const flowchart = { wrappingWidth: 360 };

const figures = document.querySelectorAll<HTMLElement>('figure.diagram');
const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;
let drawings = 0;

function loadMermaid(src: string): Promise<Mermaid> {
  const policy = Object.assign(document.createElement('meta'), {
    httpEquiv: 'Content-Security-Policy',
    content: POLICY,
  });
  return new Promise((resolve, onerror) => {
    const onload = (): void => resolve(Reflect.get(window, 'mermaid'));
    document.head.append(policy, Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
}

async function draw(figure: HTMLElement, mermaid: Mermaid): Promise<void> {
  const details = figure.querySelector('details') as HTMLDetailsElement;
  const { svg } = await mermaid.render(`mermaid-${++drawings}`, details.querySelector('pre')?.textContent ?? '');
  const drawing = Object.assign(document.createElement('div'), { className: 'drawing', tabIndex: 0, innerHTML: svg });
  const picture = drawing.querySelector('svg');
  if (picture) picture.style.minWidth = `${picture.viewBox.baseVal.width * MIN_SCALE}px`;
  const earlier = figure.querySelector('.drawing');
  if (!earlier) details.open = false;
  earlier?.remove();
  figure.prepend(drawing);
}

async function drawAll(mermaid: Mermaid): Promise<Mermaid> {
  const { fontFamily } = getComputedStyle(document.body);
  const isDark = root.dataset.theme ? root.dataset.theme === 'dark' : system.matches;
  mermaid.initialize({
    ...FIXED,
    secure: SECURE,
    theme: isDark ? 'dark' : 'neutral',
    look: 'classic',
    fontFamily,
    flowchart,
  });
  for (const figure of figures) {
    await draw(figure, mermaid).catch(() => figure.classList.add('undrawn'));
  }
  return mermaid;
}

// This script imports nothing, as a shared chunk would cost every other page a request.
const library = figures[0]?.dataset.mermaid;
if (library) {
  let drawn = loadMermaid(library).then(drawAll);
  const redraw = (): void => {
    drawn = drawn.then(drawAll);
  };
  system.addEventListener('change', redraw);
  new MutationObserver(redraw).observe(root, { attributeFilter: ['data-theme'] });
}
