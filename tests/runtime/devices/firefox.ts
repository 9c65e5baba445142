import { spawnSync } from 'node:child_process';
import { folder } from '../../support/folder.ts';
import { type Started, start } from '../../support/process.ts';

const FIREFOX = process.env.FIREFOX_PATH || 'firefox-esr';

export const hasFirefox = spawnSync(FIREFOX, ['--version']).status === 0;

/** Opens a page of a `Site` in a new profile. Firefox ends with the test. */
export function openInFirefox(url: string): Started {
  if (!hasFirefox) throw new Error(`There is no ${FIREFOX}. Install it, or set FIREFOX_PATH.`);
  const { hostname, port } = new URL(url);
  const preferences = {
    // Its list of drivers to avoid has Mesa's software one.
    'webgl.force-enabled': true,
    'network.proxy.type': 1,
    'network.proxy.http': hostname,
    'network.proxy.http_port': Number(port),
    'network.proxy.ssl': hostname,
    'network.proxy.ssl_port': Number(port),
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'network.dns.disablePrefetch': true,
    'network.trr.mode': 5,
    'datareporting.policy.dataSubmissionEnabled': false,
    'browser.aboutwelcome.enabled': false,
    'browser.preonboarding.enabled': false,
    'termsofuse.bypassNotification': true,
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  const profile = folder({ 'user.js': lines.join('\n') });
  const [args, env] = [['--no-remote', '--profile', profile, url], { HOME: profile, TMPDIR: profile }];
  // On Linux it has no WebGL without a display. Mesa draws to this one in software.
  return process.platform === 'linux'
    ? start('xvfb-run', ['--auto-servernum', FIREFOX, ...args], { env })
    : start(FIREFOX, ['--headless', ...args], { env });
}
