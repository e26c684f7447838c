/** What the message compiler writes above each code. */
const MESSAGE = /^\/\/ MessageId: (\w+)\n\/\/\n\/\/ MessageText:\n((?:\/\/.*\n){1,200})/gm;

/** The text of each status or error code, on one line, by the code's name. */
export function messagesIn(source: string): Map<string, string> {
  const messages = new Map<string, string>();
  if (!source.includes('MessageText:')) return messages;
  const lines = source.split(/\r\n?|\n/).map((line) => line.trim());
  for (const [, name = '', comment = ''] of lines.join('\n').matchAll(MESSAGE)) {
    const text = comment.replace(/^\/\/|%[n0]\b/gm, ' ').replace(/\s+/g, ' ');
    // Some codes have only their own name for a text.
    if (![name, ''].includes(text.trim())) messages.set(name, text.trim());
  }
  return messages;
}
