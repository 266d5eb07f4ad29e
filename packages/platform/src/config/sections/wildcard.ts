import * as z from 'zod';
import { compileWildcard } from '@zsandbox/shared/patterns';
import { messageOf } from '../../errors';

export const wildcard = z
  .string()
  .min(1)
  .superRefine((pattern, context) => {
    try {
      compileWildcard(pattern);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
    }
  });
