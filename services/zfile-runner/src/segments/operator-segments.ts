import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { messageOf, StartupError, UnavailableError } from '@zsandbox/platform/errors';
import type { Platform } from '@zsandbox/platform/runtime';
import type { CommandContext } from '../commands/command';
import { CommandError } from '../commands/errors';
import { Halt } from '../interpreter/failures';
import { SEGMENT_NAME } from '../interpreter/first-line';
import { BrokenPipe } from '../streams/pipe';
import type { Segment, SegmentContext } from './contract';
import { BUILT_IN_SEGMENTS } from './registry';

function isSegment(value: unknown): value is Segment {
  const { name, main } = (value ?? {}) as Partial<Record<keyof Segment, unknown>>;
  return typeof name === 'string' && SEGMENT_NAME.test(name) && typeof main === 'function';
}

/** Only the documented members, so that no segment comes to depend on the others. */
function publicPart(context: CommandContext): SegmentContext {
  const { name, stdin, stdout, stderr, cwd, env, signal } = context;
  return {
    ...{ name, stdin, stdout, stderr, cwd, env, signal },
    resolve: (path) => context.resolve(path),
    openInput: (operand) => context.openInput(operand),
    openOutput: (path, options) => context.openOutput(path, options),
    warn: (message) => context.warn(message),
    pause: () => context.pause(),
  };
}

/** A segment's own exception fails its command, not the request. */
function guarded(segment: Segment): Segment<CommandContext> {
  return {
    name: segment.name,
    async main(context, args) {
      try {
        const exitCode = await segment.main(publicPart(context), args);
        return Number.isInteger(exitCode) ? Number(exitCode) & 0xff : 0;
      } catch (error) {
        if ([CommandError, BrokenPipe, Halt, UnavailableError].some((kind) => error instanceof kind)) throw error;
        throw new CommandError(`segment ${segment.name} failed: ${messageOf(error)}`);
      }
    },
  };
}

/** Not `import()`, which the build rewrites. Node's `require` loads ES modules too, unless they await at the top level. */
function defaultExportOf(file: string): unknown {
  const module = createRequire(file)(file) as { default?: unknown };
  return module.default ?? module;
}

/** The built-in segments and those that the configuration names, by paths relative to its file. */
export function loadSegments({ config, settings }: Platform): Map<string, Segment<CommandContext>> {
  const segments = new Map(BUILT_IN_SEGMENTS.map((segment) => [segment.name, segment]));
  for (const entry of config.zfile.segments) {
    const file = resolve(dirname(settings.config ?? '.'), entry);
    const refusal = (reason: string): Error =>
      new StartupError(`zfile.segments: ${file} ${reason}. See docs/zfile.md.`);
    let segment: unknown;
    try {
      segment = defaultExportOf(file);
    } catch (error) {
      throw refusal(`cannot be loaded (${messageOf(error).split('\n')[0]})`);
    }
    if (!isSegment(segment)) throw refusal('must have a default export with a four-character name and a main function');
    if (segments.has(segment.name)) throw refusal(`names the segment ${segment.name}, which is loaded already`);
    segments.set(segment.name, guarded(segment));
  }
  return segments;
}
