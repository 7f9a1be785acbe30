import type { VNode } from 'preact';
import { render } from 'preact-render-to-string';

export interface Link {
  readonly words: string;
  /** On Closebell's own site. */
  readonly path: string;
}

export interface Item extends Link {
  readonly detail?: string;
}

/** What a mail says. It never holds pay, an SSN, an employee's name or a person's note. */
export interface Message {
  readonly subject: string;
  readonly paragraphs?: readonly string[];
  readonly lists?: readonly { readonly heading?: string; readonly items: readonly Item[] }[];
  readonly button?: Link;
}

const CHOICES: Link = { words: 'Choose how much mail you get', path: '/account#mail' };

function textOf(url: string, { paragraphs = [], lists = [], button }: Message): string {
  const lines = ({ words, detail, path }: Item): string =>
    [words, detail, url + path].filter(Boolean).join('\n');
  const blocks = [
    ...paragraphs,
    ...lists.flatMap(({ heading, items }) => [heading?.toUpperCase() ?? [], items.map(lines)].flat()),
    ...(button ? [lines({ ...button, words: `${button.words}:` })] : []),
    `-- \n${lines({ ...CHOICES, words: `${CHOICES.words}:` })}`,
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Mail programs drop style sheets, so each element carries its own. */
const STYLES = {
  body: 'margin:0;padding:16px;background:#f5f6f8;color:#1b2530;font:16px/1.5 -apple-system,Segoe UI,Roboto,Arial,sans-serif',
  sheet:
    'max-width:560px;margin:0 auto;padding:24px;background:#ffffff;border:1px solid #dde2e8;border-radius:8px',
  brand: 'margin:0;color:#173b5e;font-weight:700',
  title: 'margin:8px 0 16px;font-size:20px;line-height:1.3',
  heading: 'margin:24px 0 4px;font-size:16px',
  list: 'margin:0;padding:0;list-style:none',
  item: 'padding:10px 0;border-top:1px solid #dde2e8',
  link: 'color:#14569b;font-weight:600',
  small: 'color:#55616e;font-size:14px',
  button:
    'display:inline-block;padding:10px 18px;background:#173b5e;color:#ffffff;border-radius:6px;font-weight:600;text-decoration:none',
};

function Html({ url, subject, paragraphs = [], lists = [], button }: Message & { url: string }): VNode {
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{subject}</title>
      </head>
      <body style={STYLES.body}>
        <div style={STYLES.sheet}>
          <p style={STYLES.brand}>Closebell</p>
          <h1 style={STYLES.title}>{subject}</h1>
          {paragraphs.map((paragraph) => (
            <p>{paragraph}</p>
          ))}
          {lists.map(({ heading, items }) => (
            <>
              {heading && <h2 style={STYLES.heading}>{heading}</h2>}
              <ul style={STYLES.list}>
                {items.map(({ words, detail, path }) => (
                  <li style={STYLES.item}>
                    <a href={url + path} style={STYLES.link}>
                      {words}
                    </a>
                    {detail && <div style={STYLES.small}>{detail}</div>}
                  </li>
                ))}
              </ul>
            </>
          ))}
          {button && (
            <p>
              <a href={url + button.path} style={STYLES.button}>
                {button.words}
              </a>
            </p>
          )}
          <p style="margin:24px 0 0">
            <a href={url + CHOICES.path} style={STYLES.small}>
              {CHOICES.words}
            </a>
          </p>
        </div>
      </body>
    </html>
  );
}

/** One letter to each person, as text and as HTML. Nobody gets two on one topic. */
export function lettersTo(
  people: readonly { readonly email: string }[],
  topic: string,
  url: string,
  message: Message,
): { topic: string; recipient: string; subject: string; text: string; html: string }[] {
  if (people.length === 0) return [];
  const [text, html] = [textOf(url, message), `<!doctype html>${render(<Html url={url} {...message} />)}`];
  return people.map(({ email }) => ({ topic, recipient: email, subject: message.subject, text, html }));
}
