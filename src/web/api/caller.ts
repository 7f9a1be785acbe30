import type { FastifyRequest } from 'fastify';
import type { Person } from '../../services/services.js';
import type { Bearer, Scope } from '../../services/sign-in/tokens.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The narrower tokens that may call a route. One that names none takes full access. */
    readonly scopes?: readonly Scope[];
  }
}

/** For a route that changes nothing, and can give no whole SSN. */
export const READING = { scopes: ['read'] } as const;
export const IMPORTING = { scopes: ['import'] } as const;
export const READING_OR_IMPORTING = { scopes: ['read', 'import'] } as const;

export const CALLER = 'caller';

/** The token that the request carries. No route runs without one. */
export function bearerOf(request: FastifyRequest): Bearer {
  return request.getDecorator<Bearer>(CALLER);
}

/** The token's person, with only the roles that it reaches. */
export function callerOf(request: FastifyRequest): Person {
  return bearerOf(request).person;
}
