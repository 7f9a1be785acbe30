import { StepFailure, type StepKind } from './checklist/step-kind.js';
import type { Period } from './period.js';
import type { Installed, Program } from './programs/program.js';

/** The approved files of one district and period, for one agency. */
export interface Filing {
  readonly agency: string;
  readonly district: { readonly irn: string; readonly name: string };
  readonly period: Period;
  readonly files: readonly {
    readonly name: string;
    /** Such as `990001/FY2021/STRSAD.SEQ`. It is the same at each try, and no other filing with the agency has it. */
    readonly path: string;
    readonly bytes: Uint8Array;
  }[];
}

/** Something that an administrator enters for a channel, for each agency. */
export interface ChannelField {
  readonly label: string;
  /** It is stored encrypted, and never shown. */
  readonly secret?: boolean;
  readonly optional?: boolean;
}

/** A way for files to reach an agency. */
export interface DeliveryChannel<Key extends string = string> {
  readonly channel: string;
  /** Follows "Files go to". */
  readonly title: string;
  readonly fields: Readonly<Record<Key, ChannelField>>;
  /** Throws if the settings do not work. It is called before they are saved, and before each filing. */
  check?(settings: Readonly<Record<Key, string>>): Promise<void>;
  /** May give the agency's receipt. Unless it throws `NotSent`, a failure means that the files may have arrived. */
  send(filing: Filing, settings: Readonly<Record<Key, string>>): Promise<string | undefined>;
  /** After such a failure: true settles the doubt, and otherwise a person is asked. */
  hasArrived?(filing: Filing, settings: Readonly<Record<Key, string>>): Promise<boolean>;
}

export function defineChannel<Key extends string>(channel: DeliveryChannel<Key>): DeliveryChannel<Key> {
  return channel;
}

/** Thrown by a channel that is sure that the agency has none of the files. The message is shown on the step's page. */
export class NotSent extends Error {
  override readonly name = 'NotSent';
}

/** A plug-in threw something that was not meant for people. */
export class PluginFailure extends StepFailure {
  /** @param said its own words, for an administrator */
  constructor(
    message: string,
    readonly said: string,
  ) {
    super(message);
  }
}

/** The default export of a module that `CLOSEBELL_PLUGINS` names. */
export interface Plugin {
  readonly name: string;
  /** How long one piece of its work may take before it is stopped. */
  readonly seconds?: number;
  readonly steps?: readonly StepKind[];
  readonly programs?: readonly Program[];
  readonly channels?: readonly DeliveryChannel[];
}

/**
 * Defines what an ITC adds to Closebell.
 *
 * @example
 * export default definePlugin({ name: 'help-desk', steps: [ticket] });
 */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

/** All that an installation works with: Closebell's own, and its plug-ins'. */
export interface Tools {
  readonly kinds: readonly StepKind[];
  readonly programs: readonly Installed[];
  readonly channels: readonly DeliveryChannel[];
  /** As they were written. */
  readonly plugins: readonly Plugin[];
}
