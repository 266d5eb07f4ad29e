import * as z from 'zod';
import { checkFields, type RestRequest } from '../../requests';
import { Invocation } from './invocation';

export interface Utility {
  /** The value of the body's `request`. */
  name: string;
  run(request: RestRequest, body: unknown): Promise<Invocation>;
}

/** An option of the command line, or nothing if it is not given. */
type Word = string | false | undefined;

interface Definition<Fields> {
  name: string;
  /** Keys beyond these are ignored, as Zowe lets its own options slip into a body. */
  fields: z.ZodType<Fields>;
  /** The command that the host would run, less the last operand. Errors quote it. */
  command(fields: Fields): [program: string, ...options: Word[]];
  run(invocation: Invocation, fields: Fields): Promise<unknown>;
}

export function defineUtility<Fields>(definition: Definition<Fields>): Utility {
  return {
    name: definition.name,
    async run(request, body) {
      const fields = checkFields(definition.fields, body);
      const [program, ...options] = definition.command(fields);
      const invocation = new Invocation(
        request,
        program,
        options.filter((word) => typeof word === 'string'),
      );
      await invocation.attempt(() => definition.run(invocation, fields));
      return invocation;
    },
  };
}

/** A JSON boolean, or one in quotes. */
export const flag = z.preprocess(
  (value) => (value === 'true' || value === 'false' ? value === 'true' : value),
  z.boolean(),
);

export const absolutePath = z.string().startsWith('/', 'must start with a slash');

/** A check that `field` comes with none of `others`. */
export function excludes<Name extends string>(
  field: Name,
  others: Name[],
): (fields: Partial<Record<Name, unknown>>, context: z.RefinementCtx) => void {
  return (fields, context) => {
    const other = fields[field] !== undefined && others.find((name) => fields[name] !== undefined);
    if (other) context.addIssue({ code: 'custom', message: `${other} cannot be specified with ${field}` });
  };
}
