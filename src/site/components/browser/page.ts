// The script of every page. Search itself is fetched when it is first opened.
import { addCopyButtons } from './copy.ts';
import { followOutline } from './outline.ts';
import { listenForSearch } from './search-dialog.ts';
import { connectThemeButton } from './theme.ts';

listenForSearch();
connectThemeButton();
addCopyButtons();
followOutline();
