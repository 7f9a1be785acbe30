import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { freePort } from '../../src/cli/embedded/ports.js';
import { aLineTo } from './line.js';
import { eventually, scratchFolder } from './places.js';

const SSHD = process.env.SSHD ?? '/usr/sbin/sshd';

export const SFTP_SERVER = ['/usr/lib/openssh', '/usr/libexec/openssh', '/usr/lib/ssh', '/usr/libexec']
  .map((folder) => `${folder}/sftp-server`)
  .find(existsSync);

export function aKeyPair(type: string, passphrase = '') {
  const path = join(scratchFolder(), 'key');
  execFileSync('ssh-keygen', [
    '-q',
    '-t',
    type,
    '-N',
    passphrase,
    '-a',
    '1',
    '-C',
    'test@example.org',
    '-f',
    path,
  ]);
  const [, fingerprint] = execFileSync('ssh-keygen', ['-l', '-f', `${path}.pub`], { encoding: 'utf8' }).split(
    ' ',
  );
  return { path, fingerprint, secret: readFileSync(path, 'utf8'), line: readFileSync(`${path}.pub`, 'utf8') };
}

/** OpenSSH's own server, behind a line that can be cut. It lets this user in by one key, for SFTP alone. */
export async function startSshd(passphrase = '') {
  if (!existsSync(SSHD) || !SFTP_SERVER)
    throw new Error("These tests need OpenSSH's server: install openssh-server.");
  // As root it needs the empty folder that its own service would have made.
  if (process.platform === 'linux' && process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true });
  const [home, folder, port] = [scratchFolder(), scratchFolder(), await freePort()];
  const [hostKeys, userKey] = [[aKeyPair('ed25519'), aKeyPair('ecdsa')], aKeyPair('ed25519', passphrase)];
  const requests = join(home, 'requests.log');
  const settings = [
    `ListenAddress 127.0.0.1:${port}`,
    ...hostKeys.map(({ path }) => `HostKey ${path}`),
    `AuthorizedKeysFile ${userKey.path}.pub`,
    'AuthenticationMethods publickey',
    'StrictModes no',
    'UsePAM no',
    'PidFile none',
    'DisableForwarding yes',
    'Subsystem sftp internal-sftp',
    `ForceCommand ${SFTP_SERVER} -e -l INFO 2>>${requests}`,
  ];
  writeFileSync(join(home, 'config'), settings.join('\n'));
  const child = spawn(SSHD, ['-D', '-e', '-f', join(home, 'config')]);
  const line = await aLineTo(port);
  const server = {
    folder,
    hostKeys,
    userKey,
    line,
    log: '',
    requests: () => readFileSync(requests, 'utf8'),
    /** What an administrator types on the page. */
    fields: {
      host: '127.0.0.1',
      port: String(line.port),
      user: userInfo().username,
      folder,
      host_key: hostKeys[0].fingerprint,
      private_key: userKey.secret,
      password: passphrase,
    },
    stop() {
      line.close();
      child.kill();
    },
  };
  child.stderr.on('data', (chunk) => (server.log += chunk));
  await eventually(() => expect(child.exitCode ?? server.log.includes('listening')).not.toBe(false));
  expect(server.log).toContain('Server listening');
  return server;
}
