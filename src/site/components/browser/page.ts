// The script of every page. Search and previews are fetched when they are first used.
import { addCopyButtons } from './copy.ts';
import { followOutline } from './outline.ts';
import { listenForPreviews } from './preview-trigger.ts';
import { listenForSearch } from './search-dialog.ts';
import { connectThemeButton } from './theme.ts';

listenForSearch();
connectThemeButton();
addCopyButtons();
followOutline();
listenForPreviews();
