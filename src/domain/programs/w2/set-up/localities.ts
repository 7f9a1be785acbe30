import { nameAndIdOf } from '../../../books/books.js';
import type { DeductionCode, Employee } from '../../../books/tables.js';
import { extended } from '../../../extended.js';
import { groupsOf } from '../../../grouping.js';
import { readable } from '../../../money.js';
import { column, table } from '../../../result.js';
import { CODE, codesOf } from '../../deductions/by-code.js';
import { aFew, PERSON, warning } from '../../findings.js';
import type { LocalLine } from '../form.js';
import { about, type Member, type SetUpCheck } from './check.js';

/** The payroll system's own forms print no more of an abbreviation. */
const PRINTED = 6;

function printed({ w2_abbrev }: DeductionCode): string {
  return (w2_abbrev ?? '').slice(0, PRINTED).toUpperCase();
}

function rowsOf(codes: readonly DeductionCode[]): { deduction: DeductionCode }[] {
  return codes.map((deduction) => ({ deduction }));
}

function cityLines(members: readonly Member[]): (LocalLine & { employee: Employee })[] {
  return members.flatMap(({ employee, localities }) =>
    localities
      .filter(({ deduction }) => deduction.kind === 'city')
      .map((line) => extended(line, { employee })),
  );
}

export const abbreviations: SetUpCheck = ({ books, isUsed }) => {
  const cities = codesOf(books, 'city').filter(isUsed);
  const twinOf = (city: DeductionCode): DeductionCode | undefined =>
    cities.find(
      (other) =>
        printed(other) === printed(city) && other.w2_abbrev?.toUpperCase() !== city.w2_abbrev?.toUpperCase(),
    );
  return {
    table: table('abbreviations', 'How each city is named in box 20', rowsOf(cities), {
      ...CODE,
      w2_abbrev: column.text('Abbreviation', ({ deduction }) => deduction.w2_abbrev),
      printed: column.text('Cut to six', ({ deduction }) => printed(deduction)),
    }),
    findings: cities.flatMap((city) => [
      ...about(
        city,
        city.w2_abbrev === null,
        'abbreviation-blank',
        'has no W-2 abbreviation. Enter one whose first six letters name the city.',
      ),
      ...about(
        city,
        twinOf(city) !== undefined,
        'abbreviation-alike',
        `is cut to ${printed(city)} on the payroll system's forms, and so is code ${twinOf(city)?.code ?? ''}. Make them differ in their first six letters.`,
      ),
    ]),
  };
};

export const cityCodes: SetUpCheck = ({ books, isUsed }) => {
  const cities = codesOf(books, 'city').filter(isUsed);
  return {
    table: table('city_codes', 'Who collects for each city', rowsOf(cities), {
      ...CODE,
      entity_code: column.text('Entity code', ({ deduction }) => deduction.entity_code),
      rita_code: column.text('RITA code', ({ deduction }) => deduction.rita_code),
      cca_code: column.text('CCA code', ({ deduction }) => deduction.cca_code),
    }),
    findings: cities.flatMap((city) => {
      const { entity_code: entity, rita_code: rita, cca_code: cca } = city;
      return [
        ...about(
          city,
          (entity ?? rita ?? cca) === null,
          'city-code-blank',
          'has no entity, RITA or CCA code, so it is in no file. That is right only for a city that takes a printed report. RITA and CCA list their members and codes.',
        ),
        ...about(
          city,
          rita !== null && cca !== null,
          'city-in-both',
          'has both a RITA and a CCA code, so it is in both files. Keep the code of the one that collects for it.',
        ),
        ...about(
          city,
          rita !== null && !/^R?\d{1,4}$/i.test(rita),
          'city-code-wrong',
          "has a RITA code that is not a number of up to four digits. Take it from RITA's list.",
        ),
        ...about(
          city,
          (entity?.length ?? 0) > 5,
          'city-code-wrong',
          'has an entity code of more than five characters, which no file has room for. Ask the city for its code.',
        ),
      ];
    }),
  };
};

export const residence: SetUpCheck = ({ members }) => {
  const cities = groupsOf(cityLines(members), ({ deduction }) => deduction.code).map((lines) => ({
    deduction: lines[0].deduction,
    marked: (mark: LocalLine['withheldFor']) => lines.filter(({ withheldFor }) => withheldFor === mark),
  }));
  return {
    table: table('residence', "Why each city's tax is withheld", cities, {
      ...CODE,
      employment: column.number('Work there (C)', ({ marked }) => marked('C').length),
      residence: column.number('Live there (R)', ({ marked }) => marked('R').length),
      unmarked: column.number('Not marked', ({ marked }) => marked(null).length),
    }),
    findings: cities.flatMap(({ deduction, marked }) => {
      const people = marked(null).map(({ employee }) => nameAndIdOf(employee));
      return about(
        deduction,
        people.length > 0,
        'residence-blank',
        `is not marked as employment or residence for: ${aFew(people)}. Enter C or R as employ_residence, on their deductions or once on the code.`,
      );
    }),
  };
};

export const schoolDistricts: SetUpCheck = ({ books, isUsed }) => {
  const codes = codesOf(books, 'osdi').filter(isUsed);
  return {
    table: table('school_districts', 'School district taxes', rowsOf(codes), {
      ...CODE,
      osdi_code: column.text('District number', ({ deduction }) => deduction.osdi_code),
      w2_abbrev: column.text('Abbreviation', ({ deduction }) => deduction.w2_abbrev),
    }),
    findings: codes.flatMap((code) => {
      const number = code.osdi_code ?? '';
      return /^\d{4}$/.test(number)
        ? about(
            code,
            !code.w2_abbrev?.startsWith(number),
            'osdi-abbreviation-wrong',
            `has a W-2 abbreviation that does not start with its number, ${number}. Put the number first, and then the district's name.`,
          )
        : about(
            code,
            true,
            'osdi-code-wrong',
            "has no school district number of four digits. Ohio's file needs it: enter it as osdi_code, with any zero at its start.",
          );
    }),
  };
};

export const citiesWithoutTax: SetUpCheck = ({ members }) => {
  const lines = cityLines(members).filter(({ tax }) => tax === 0);
  return {
    table: table('cities_without_tax', 'City wages with no tax', lines, {
      ...PERSON,
      code: CODE.code,
      wages: column.money('Wages', ({ wages }) => wages),
    }),
    findings: lines.map((line) =>
      warning(
        'city-without-tax',
        line,
        `their W-2 shows wages of ${readable(line.wages)} for ${line.locality}, and no tax. If they owe that city nothing, give code ${line.deduction.code} a stop date and adjust its taxable gross to zero.`,
      ),
    ),
  };
};
