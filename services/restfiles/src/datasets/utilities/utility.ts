import type { z } from 'zod';
import type { DataSetRef } from '@zsandbox/host/datasets';
import { checkFields, type RestRequest } from '../../requests';

export interface Utility {
  /** The value of the body's `request`. */
  name: string;
  run(request: RestRequest, target: DataSetRef, body: unknown): Promise<void>;
}

/** Keys beyond `fields` are ignored, as Zowe lets its own options slip into a body. */
export function defineUtility<Fields>(
  name: string,
  fields: z.ZodType<Fields>,
  run: (request: RestRequest, target: DataSetRef, fields: Fields) => Promise<void>,
): Utility {
  return { name, run: (request, target, body) => run(request, target, checkFields(fields, body)) };
}
