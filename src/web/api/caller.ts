import type { FastifyRequest } from 'fastify';
import type { Person } from '../../services/services.js';

export const CALLER = 'caller';

/** The person whose token the request carries. No route runs without one. */
export function callerOf(request: FastifyRequest): Person {
  return request.getDecorator<Person>(CALLER);
}
