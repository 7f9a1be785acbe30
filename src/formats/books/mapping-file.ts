import { stringify } from 'yaml';
import { mappingFile, type Mapping } from '../../domain/books/mapping.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { YamlFile } from '../yaml.js';

export function readMapping(file: SuppliedFile): Mapping {
  return new YamlFile('The mapping', file).read(mappingFile).files;
}

export function writeMapping(mapping: Mapping): SuppliedFile {
  const text = stringify({ files: mapping }, { aliasDuplicateObjects: false });
  return { name: 'mapping.yaml', bytes: Buffer.from(text) };
}
