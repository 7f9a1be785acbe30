import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, constants, createSecureServer, type ClientHttp2Session } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { scratchFolder } from '../support/places.js';

const API_KEY = 'a-key-for-tests';
const GRPC = { ':status': 200, 'content-type': 'application/grpc' };
const [UNAVAILABLE, UNAUTHENTICATED] = ['14', '16'];

/** Stands before a Temporal server as a cluster's front end does: it speaks only TLS, and asks for a certificate and the API key. */
export async function startGate(port: number) {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratchFolder(), name));
  const name = 'temporal.example.org';
  // prettier-ignore
  execFileSync('openssl', [
    'req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-keyout', key, '-out', cert,
    '-subj', `/CN=${name}`, '-addext', `subjectAltName=DNS:${name}`, '-addext', 'basicConstraints=critical,CA:FALSE',
  ], { stdio: 'ignore' });

  const server = createSecureServer({
    key: readFileSync(key),
    cert: readFileSync(cert),
    ca: readFileSync(cert),
    requestCert: true,
    noDelay: true,
  });
  let isOpen = true;
  server.on('session', (near) => {
    const far: ClientHttp2Session = connect(`http://127.0.0.1:${port}`);
    far.on('error', () => undefined).on('close', () => near.destroy());
    near.on('error', () => undefined).on('close', () => far.destroy());
    near.on('stream', (call, headers) => {
      call.on('error', () => undefined);
      const refuse = (status: string) =>
        call.respond({ ...GRPC, 'grpc-status': status }, { endStream: true });
      if (!near.socket['authorized'] || headers.authorization !== `Bearer ${API_KEY}`)
        return refuse(UNAUTHENTICATED);
      if (!isOpen || far.closed || far.destroyed) return refuse(UNAVAILABLE);
      const passed = far.request({ ...headers, ':scheme': 'http' }).on('error', () => near.destroy());
      let trailers = {};
      call.on('close', () => passed.close(constants.NGHTTP2_CANCEL)).pipe(passed);
      passed.on('trailers', (sent) => (trailers = sent));
      passed.on('response', (answer) => {
        if (call.destroyed || call.closed) return;
        if ('grpc-status' in answer) return call.respond(answer, { endStream: true });
        call.respond(answer, { waitForTrailers: true });
        passed.pipe(call.on('wantTrailers', () => call.sendTrailers(trailers)));
      });
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    env: {
      TEMPORAL_ADDRESS: `127.0.0.1:${(server.address() as AddressInfo).port}`,
      TEMPORAL_API_KEY: API_KEY,
      TEMPORAL_TLS_SERVER_CA_CERT_PATH: cert,
      TEMPORAL_TLS_SERVER_NAME: name,
      TEMPORAL_TLS_CLIENT_CERT_PATH: cert,
      TEMPORAL_TLS_CLIENT_KEY_PATH: key,
    },
    setOpen: (open: boolean) => void (isOpen = open),
    close: () => void server.close(),
  };
}
