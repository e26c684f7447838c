import { find } from '../to-dom.ts';
import { Playground } from './playground.ts';

new Playground(find(document, '[data-playground]'));
