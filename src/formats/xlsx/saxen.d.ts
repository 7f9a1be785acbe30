/** The part of the parser that is used. It ships no types. */
declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      hook: 'openTag',
      listener: (name: string, attributes: () => Partial<Record<string, string>>, decode: Decode) => void,
    ): this;
    on(hook: 'closeTag' | 'cdata', listener: (nameOrText: string) => void): this;
    on(hook: 'text', listener: (text: string, decode: Decode) => void): this;
    on(hook: 'error' | 'warn', listener: () => void): this;
    write(xml: string): this;
    end(): unknown;
  }

  export const decode: Decode;
}
