import {launch} from 'puppeteer-core';
import {aptInstall, findProgram} from './programs.js';

const NAMES = ['firefox-esr', 'firefox', '/Applications/Firefox.app/Contents/MacOS/firefox'];

/** The browser that FIREFOX_BIN names, else one on PATH, else one that this installs on Debian, else `undefined`. */
export function ensureFirefox() {
  const setting = process.env.FIREFOX_BIN;
  if (setting && !findProgram(setting)) throw new Error(`FIREFOX_BIN names ${setting}, which cannot be run`);
  if (setting) return findProgram(setting);
  if (!findProgram(...NAMES)) aptInstall('firefox-esr', 'fonts-liberation');
  return findProgram(...NAMES);
}

/** Playwright drives only its own build of Firefox, and Puppeteer any. */
export function launchFirefox() {
  const offline = {
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'network.dns.forceResolve': '127.0.0.1',
    'services.settings.server': 'data:,#remote-settings-dummy/v1',
  };
  return launch({browser: 'firefox', executablePath: ensureFirefox(), extraPrefsFirefox: offline, timeout: 120_000});
}
