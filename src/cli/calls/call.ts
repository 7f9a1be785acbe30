import { Command, type ErrorOptions } from 'commander';

export interface Example {
  readonly purpose: string;
  /** As it is typed in a shell. */
  readonly line: string;
}

/** A command whose help ends with examples, and whose errors point to that help. Its subcommands are such too. */
export class Call extends Command {
  readonly #examples: Example[] = [];

  override createCommand(name?: string): Call {
    return new Call(name);
  }

  /** Such as `closebell user add`. */
  get wholeName(): string {
    return this.parent instanceof Call ? `${this.parent.wholeName} ${this.name()}` : this.name();
  }

  get calls(): Call[] {
    return this.commands.filter((command) => command instanceof Call);
  }

  /** A group with none of its own shows the first of each of its commands. */
  get examples(): readonly Example[] {
    return this.#examples.length > 0
      ? this.#examples
      : this.calls.flatMap(({ examples }) => examples.slice(0, 1));
  }

  /** Every command needs one, and a test parses each. */
  example(purpose: string, line: string): this {
    this.#examples.push({ purpose, line });
    return this;
  }

  override helpInformation(context?: Parameters<Command['helpInformation']>[0]): string {
    const examples = this.examples.map(({ purpose, line }) => `  # ${purpose}\n  ${line}\n`);
    return `${super.helpInformation(context)}\nExamples:\n${examples.join('\n')}`;
  }

  override error(message: string, options?: ErrorOptions): never {
    return super.error(`${message}\nFor the usage and examples, run "${this.wholeName} --help".`, options);
  }
}
