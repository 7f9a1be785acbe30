export const post = (url: string, fields: Record<string, string>) =>
  fetch(url, { method: 'POST', redirect: 'manual', body: new URLSearchParams(fields) });

/** Those that a server with the sample has printed. */
export function signInsOf({ out }: { out: string }) {
  return [...out.matchAll(/^ {2}(\w+) +(\S+@example\.org) +(\S+)$/gm)].map(([, role, email, password]) => ({
    role,
    email,
    password,
  }));
}

/** By role, what reads a page as that person. */
export async function pagesAs(url: string, signIns: ReturnType<typeof signInsOf>) {
  const pages = {};
  for (const { role, email, password } of signIns) {
    const cookie = (await post(`${url}/sign-in`, { email, password })).headers
      .getSetCookie()[0]
      .split(';')[0];
    pages[role] = async (path: string) => (await fetch(url + path, { headers: { cookie } })).text();
  }
  return pages;
}
