import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

/** A help desk on loopback, with the two routes that the plug-in calls. */
export async function startHelpDesk(token = 'a-token-for-tests') {
  const desk = { tickets: [], isDown: false };
  const server = createServer(async (request, response) => {
    const answer = (status, body = {}) => response.writeHead(status).end(JSON.stringify(body));
    if (desk.isDown) return answer(503);
    if (request.headers.authorization !== `Bearer ${token}`) return answer(401);
    if (request.method === 'POST') {
      const sent = await json(request);
      if (!desk.tickets.some(({ reference }) => reference === sent.reference))
        desk.tickets.push({ ...sent, id: 7001 + desk.tickets.length, status: 'open' });
      return answer(
        201,
        desk.tickets.find(({ reference }) => reference === sent.reference),
      );
    }
    const ticket = desk.tickets.find(({ id }) => request.url === `/tickets/${id}`);
    return ticket ? answer(200, ticket) : answer(404);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(desk, {
    env: { HELP_DESK_URL: `http://127.0.0.1:${server.address().port}`, HELP_DESK_TOKEN: token },
    stop: () => server.close().closeAllConnections(),
  });
}
