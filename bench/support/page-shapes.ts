/** Makes a page that has `count` of one thing. */
export type Shape = (count: number) => string;

type Item = (index: number) => string;

const many = (count: number, item: Item): string => Array.from({ length: count }, (_, index) => item(index)).join('');
/** Of fixed width, so that a page's size is in line with its count. */
const serial = (index: number): string => String(index).padStart(6, '0');
const sentence: Item = (index) => `The widget keeps slot ${serial(index)} ready until its owner lets go of it.`;
const cycle: Item = (index) => sentence(index % 3);
const name: Item = (index) => `Slot${serial(index)}`;
const link: Item = (index) => `https://example.com/${serial(index)}`;

function marked(body: string, uid = 'NF:widget.WidgetOpen'): string {
  return `---\nUID: ${uid}\n---\n\n## -description\n\nOpens a widget.\n\n${body}\n`;
}

function pasted(body: string, title = 'WidgetOpen function'): string {
  return `${title} (widget.h)\nThe WidgetOpen call opens a widget.\n${body}\nRequirements\nHeader\twidget.h\n`;
}

function titled(body: string, title = 'WidgetOpen function'): string {
  return `---\ntitle: ${title} (widget.h)\n---\n\n# ${title}\n\nOpens a widget.\n\n${body}\n`;
}

function section(heading: string, item: Item, before = '', after = ''): Shape {
  return (count) => marked(`## ${heading}\n\n${before}${many(count, item)}${after}`);
}

function remarks(item: Item, before = '', after = ''): Shape {
  return section('-remarks', item, before, after);
}

function pastedRemarks(item: Item, before = ''): Shape {
  return (count) => pasted(`Remarks\n${before}${many(count, item)}`);
}

const syntax = (code: string): string => `## -syntax\n\n\`\`\`cpp\n${code}\n\`\`\`\n\n`;
const prototype = (count: number): string =>
  `void WidgetOpen(\n${many(count, (n) => `  int ${name(n)},\n`)}  int Last\n);`;
const structure = (count: number): string => `struct WIDGET {\n${many(count, (n) => `  int ${name(n)};\n`)}};`;
const entries = (count: number, mark: string): string => many(count, (n) => `${mark} ${name(n)}\n\n${sentence(n)}\n\n`);

export const SHAPES: Record<string, Shape> = {
  'Markdown: paragraphs': remarks((n) => `${sentence(n)}\n\n`),
  'Markdown: a cycle': remarks((n) => `${cycle(n)}\n\n`, 'First of all.\n\n'),
  'Markdown: a cycle that breaks off': (count) => remarks((n) => `${cycle(n)}\n\n`)(count - (count % 3) + 1),
  'Markdown: a cycle amid new text': remarks((n) => `${n % 4 ? cycle(n) : sentence(n)}\n\n`),
  'Markdown: a cycle of short lines': remarks((n) => `Step number ${n % 2}.\n\n`, '', 'That is all.'),
  'Markdown: list': remarks((n) => `- ${sentence(n)}\n`),
  'Markdown: spaced list': remarks((n) => `1. ${sentence(n)}\n\n`),
  'Markdown: table': remarks((n) => `| ${name(n)} | ${sentence(n)} |\n`, '| Name | Use |\n|--|--|\n'),
  'Markdown: spaced table': remarks((n) => `| ${name(n)} | ${sentence(n)} |\n\n`, '| Name | Use |\n|--|--|\n'),
  'Markdown: quote': remarks((n) => `> ${sentence(n)}\n`),
  'Markdown: one line': remarks((n) => `**${name(n)}** ${sentence(n)} `),
  'Markdown: code blocks': remarks((n) => `${sentence(n)}\n\n\`\`\`c\nint ${name(n)};\n\`\`\`\n\n`),
  'Markdown: sections': remarks((n) => `## ${name(n)}\n\n${sentence(n)}\n\n`),
  'Markdown: links': section('-see-also', (n) => `[${sentence(n)}](${link(n)})\n\n`),
  'Markdown: parameters': (count) =>
    marked(`${syntax(prototype(count))}## -parameters\n\n${entries(count, '### -param')}`),
  'Markdown: members': (count) =>
    marked(`${syntax(structure(count))}## -struct-fields\n\n${entries(count, '### -field')}`, 'NS:widget.WIDGET'),
  'Markdown: renamed parameters': (count) =>
    marked(`## -parameters\n\n${many(count, (n) => `### -param Old${serial(n)}\n\n`)}${entries(count, '#### -')}`),
  'Markdown: syntax sections': (count) => marked(many(count, (n) => syntax(`void WidgetOpen(int ${name(n)});`))),
  'HTML: a cycle': remarks((n) => `<p>${cycle(n)}</p>\n`, '<p>First of all.</p>\n'),
  'HTML: list': remarks((n) => `<li>${sentence(n)}</li>\n`, '<ul>\n', '</ul>'),
  'HTML: definitions': remarks((n) => `<dt>${name(n)}</dt><dd>${sentence(n)}</dd>\n`, '<dl>\n', '</dl>'),
  'HTML: table': remarks((n) => `<tr><td>${name(n)}</td><td>${sentence(n)}</td></tr>\n`, '<table>\n', '</table>'),
  'HTML: text astray in a table': remarks(
    (n) => `<tr><td>${name(n)}</td></tr><b>${sentence(n)}</b>\n`,
    '<table>\n',
    '</table>',
  ),
  'HTML: links on one line': remarks((n) => `<a href="${link(n)}">${name(n)}</a> `),
  'HTML: tables of constants': section(
    'Constants',
    (n) => `<table><tr><td>${name(n)}</td><td>${sentence(n)}</td></tr></table>\n\n`,
  ),
  'HTML: requirements': section(
    'Requirements',
    (n) => `<tr><td>${name(n)}</td><td>${sentence(n)}</td></tr>\n`,
    '<table>\n',
    '</table>',
  ),
  'Titled: parameters': (count) =>
    titled(`${syntax(prototype(count))}## Parameters\n\n${many(count, (n) => `*${name(n)}*  \n${sentence(n)}\n\n`)}`),
  'Titled: runs of constants': (count) =>
    titled(
      many(count, (n) => `**SLOT_${serial(n)}**\n\n${n}\n\n${sentence(n)}\n\n`),
      'Widget Codes',
    ),
  'Titled: table of constants': (count) =>
    titled(
      `| Name | Use |\n|--|--|\n${many(count, (n) => `| SLOT_${serial(n)} | ${sentence(n)} |\n`)}`,
      'Widget Codes',
    ),
  'Saved HTML: paragraphs': (count) =>
    `<html><h1>WidgetOpen function (widget.h)</h1>\n${many(count, (n) => `<p>${sentence(n)}</p>\n`)}`,
  'Pasted: a cycle': pastedRemarks((n) => `${cycle(n)}\n`, 'First of all.\n'),
  'Pasted: list': pastedRemarks((n) => `• ${sentence(n)}\n`),
  'Pasted: table': pastedRemarks((n) => `${name(n)}\t${sentence(n)}\n`),
  'Pasted: code': pastedRemarks((n) => `int ${name(n)};\n`),
  'Pasted: links': (count) => pasted(`See also\n${many(count, (n) => `${name(n)}\n`)}`),
  'Pasted: parameters': (count) => pasted(`Syntax\n${prototype(count)}\nParameters\n${entries(count, '[in]')}`),
  'Pasted: members': (count) =>
    pasted(`Syntax\n${structure(count)}\nMembers\n${entries(count, '')}`, 'WIDGET structure'),
  'Pasted: parameter sections': (count) =>
    pasted(`Syntax\n${prototype(count)}\n${many(count, (n) => `Parameters\n${name(n)}\n${sentence(n)}\n`)}`),
};

export function pageOfSize(shape: Shape, bytes: number): string {
  const sample = 1200;
  const bytesEach = (Buffer.byteLength(shape(sample)) - Buffer.byteLength(shape(0))) / sample;
  return shape(Math.floor(bytes / bytesEach));
}
