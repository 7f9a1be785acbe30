import { BadInput } from '../../domain/bad-input.js';

/** To a token, another district is as if it did not exist, so the message cannot say which it is. */
export function districtAmong<District extends { readonly irn: string }>(
  districts: readonly District[],
  irn: string,
): District {
  const district = districts.find((one) => one.irn === irn);
  if (district) return district;
  throw new BadInput(`Closebell has no district with the IRN ${irn}, or none that you may see.`);
}
