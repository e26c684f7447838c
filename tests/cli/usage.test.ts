import { describe, expect, test } from 'vitest';
import { parseCommandLine } from '../../src/cli/arguments.ts';
import { COMMANDS, OPTIONS } from '../../src/cli/commands.ts';
import { helpText } from '../../src/cli/help.ts';
import { printable } from '../../src/cli/terminal.ts';
import { UsageError } from '../../src/system/errors.ts';
import { readText } from '../support/fixtures.ts';
import { projectRoot } from '../support/shared.ts';
import { runCli } from '../support/site.ts';

describe('the command line', () => {
  test('options may stand before or after the sources', () => {
    expect(parseCommandLine(['build', '--out=x', 'a', '--no-cache', '--', '-b'])).toEqual({
      command: 'build',
      operands: ['a', '-b'],
      flags: { out: 'x', 'no-cache': true },
    });
  });

  test.each([
    [[], 'Name a command'],
    [['biuld'], 'Did you mean "build"?'],
    [['constructor'], 'is not a command'],
    [['build', '--bse', 'x'], 'Did you mean "--base"?'],
    [['show', 'a.md', '--out', 'x'], '--out is not an option of show'],
    [['build', '--out'], '--out needs a value'],
    [['build', '--out', ''], '--out needs a value'],
    [['build', '--out', '--strict'], '--out needs a value'],
    [['build', '--strict=no'], '--strict takes no value'],
    [['build', ''], 'An argument is empty'],
    [['show'], 'show needs a file'],
    [['simulate', 'a.json', 'b.json'], 'also got "b.json"'],
  ])('%j is wrong usage', (args, message) => {
    expect(() => parseCommandLine(args)).toThrow(UsageError);
    expect(() => parseCommandLine(args)).toThrow(message);
  });

  test('wrong usage exits 2 and leaves stdout empty', async () => {
    expect(await runCli(['build', '--frob'])).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('--frob is not an option of build'),
    });
  });

  test('--help and --version go to stdout', async () => {
    const { version } = JSON.parse(readText(projectRoot, 'package.json'));
    expect(await runCli(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
    expect(await runCli(['--help'])).toEqual({ code: 0, stdout: helpText(), stderr: '' });
    expect((await runCli(['show', '--help'])).stdout).toMatch(/^Usage: winref show FILE/);
  });

  test('the help and the manual name every command and option', () => {
    const names = [...Object.keys(COMMANDS), ...Object.keys(OPTIONS).map((name) => `--${name}`)];
    for (const text of [helpText(), readText(projectRoot, 'docs', 'cli.md')]) {
      expect(names.filter((name) => !text.includes(name))).toEqual([]);
    }
  });

  test('quoted source text cannot steer the terminal', () => {
    expect(printable('a\x1b[2Jb\n\tc')).toBe('a\ufffd[2Jb\n\tc');
  });
});
