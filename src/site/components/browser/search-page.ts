import { mountPanel } from '../../search/panel.ts';

const NAMES_ON_PAGE = 20;

const panel = document.querySelector<HTMLElement>('.search-panel');
if (panel) mountPanel(panel, { names: NAMES_ON_PAGE, inAddress: true });
panel?.querySelector('input')?.focus();
