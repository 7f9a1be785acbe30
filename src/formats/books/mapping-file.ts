import { stringify } from 'yaml';
import { mappingFile, type Mapping } from '../../domain/books/mapping.js';
import { YamlFile } from '../yaml.js';
import type { SuppliedFile } from './read-books.js';

export function readMapping(file: SuppliedFile): Mapping {
  return new YamlFile('The mapping', file).read(mappingFile).files;
}

export function writeMapping(mapping: Mapping): SuppliedFile {
  const text = stringify({ files: mapping }, { aliasDuplicateObjects: false });
  return { name: 'mapping.yaml', bytes: Buffer.from(text) };
}
