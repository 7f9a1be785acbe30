import { z } from 'zod';
import { borrowing, checklistDefinition, inclusion, phase, step } from '../../domain/checklist/definition.js';
import { overlayDefinition } from '../../domain/checklist/overlay.js';
import type { Tools } from '../../domain/plugin.js';

type Schema = z.core.JSONSchema.BaseSchema;

/** What a person may write, where that differs from what is made of it. */
function jsonSchemaOf(shape: z.ZodType): Schema {
  const schema = z.toJSONSchema(shape, { io: 'input', target: 'draft-7', unrepresentable: 'any' });
  delete schema.$schema;
  return schema;
}

function either(key: string, withIt: Schema, withoutIt: Schema): Schema {
  return {
    if: { type: 'object', properties: { [key]: true }, required: [key] },
    then: withIt,
    else: withoutIt,
  };
}

function withKeys(schema: Schema, keys: Record<string, Schema>): Schema {
  return { ...schema, properties: { ...schema.properties, ...keys } };
}

function listOf(items: Schema): Schema {
  return { type: 'array', minItems: 1, items };
}

/** The JSON Schema of checklists and overlays alike, with each kind's own settings. */
export function checklistSchema(tools: Pick<Tools, 'kinds' | 'plugins'>): string {
  // A plug-in's own settings say more than the guard around them does.
  const own = tools.plugins.flatMap(({ steps = [] }) => steps);
  const kinds = tools.kinds.map((kind) => own.find((one) => one.kind === kind.kind) ?? kind);
  const ofKind = (schema: Schema): Schema => ({ ...schema, allOf: [{ $ref: '#/definitions/kinds' }] });
  const borrowed = jsonSchemaOf(step.partial().extend(borrowing.shape));
  const steps = listOf(either('use', borrowed, ofKind(jsonSchemaOf(step))));
  const phases = listOf(either('include', jsonSchemaOf(inclusion), withKeys(jsonSchemaOf(phase), { steps })));
  const additions = jsonSchemaOf(overlayDefinition.shape.add);
  const add = { ...additions, items: ofKind(additions.items as Schema) };
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A Closebell checklist, or an overlay on one',
    ...either(
      'phases',
      withKeys(jsonSchemaOf(checklistDefinition), { phases }),
      withKeys(jsonSchemaOf(overlayDefinition), { add }),
    ),
    definitions: {
      kinds: {
        type: 'object',
        properties: { kind: { enum: kinds.map(({ kind }) => kind) } },
        allOf: kinds.map(({ kind, settings }) => ({
          if: { properties: { kind: { const: kind } }, required: ['kind'] },
          then: { properties: { with: jsonSchemaOf(settings) } },
        })),
      },
    },
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
