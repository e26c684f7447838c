import type { AstroIntegrationLogger } from 'astro';
import { listenToMessages } from '../../system/messages.ts';

/** Under Astro's own commands, its logger is the terminal. */
export function logMessagesWith(logger: AstroIntegrationLogger): void {
  listenToMessages((message): void => {
    if (message.type === 'info') logger.info(message.text);
    else if (message.type === 'warning') logger.warn(message.text);
  });
}
