import {existsSync} from 'node:fs';
import path from 'node:path';
import {chromium} from 'playwright-core';
import {aptInstall, findProgram, root, runPatiently} from './programs.js';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The browser that CHROME_BIN names, else one on PATH, else one that this installs. */
export function ensureChromium() {
  const setting = process.env.CHROME_BIN;
  if (setting && !findProgram(setting)) throw new Error(`CHROME_BIN names ${setting}, which cannot be run`);
  const found = setting ? findProgram(setting) : findProgram(...NAMES);
  if (found) return found;
  if (existsSync('/etc/debian_version') && aptInstall('chromium', 'fonts-liberation', 'fonts-dejavu-core'))
    return findProgram(...NAMES);
  if (!existsSync(chromium.executablePath())) {
    runPatiently(process.execPath, [path.join(root, 'node_modules/playwright-core/cli.js'), 'install', 'chromium']);
  }
  return chromium.executablePath();
}

export function launchChromium() {
  const quiet = [
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--no-first-run',
  ];
  return chromium.launch({executablePath: ensureChromium(), args: [...quiet, '--enable-precise-memory-info']});
}
