export { templateNamed } from '../../formats/books/templates.js';
