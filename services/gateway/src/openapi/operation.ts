import type { z } from 'zod';

export interface Answer {
  description: string;
  json?: z.ZodType;
  /** The media type of a body that is not JSON. */
  media?: string;
}

export interface Operation {
  id: string;
  /** The method and the path, as in `DELETE /sandbox/v1/users/{userid}`. */
  route: `${'GET' | 'POST' | 'PUT' | 'DELETE'} /${string}`;
  summary: string;
  /** `own` is open to every user for their own things, and to administrators for everyone's. */
  access: 'anyone' | 'own' | 'administrators';
  query?: z.ZodObject;
  /** A JSON schema, or the media type of other bytes. */
  body?: z.ZodType | string;
  answers: Record<number, Answer>;
  /** What each status means, beyond the refusals that any route may give. */
  refusals?: Record<number, string>;
}
