import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'jsonc-parser';
import { onTestFinished } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { readText } from '../../support/index.ts';

/** The real YAML language server, set up as VS Code would from the game's own settings. */
export async function openEditor(game: string, moreTags: string[] = []) {
  const settings = parse(readText(game, '.vscode/settings.json'));
  const script = createRequire(import.meta.url).resolve('yaml-language-server/bin/yaml-language-server');
  const server = spawn(process.execPath, [script, '--stdio']);
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  // Both stores would ask the network.
  const yaml = {
    schemas: settings['yaml.schemas'],
    customTags: [...settings['yaml.customTags'], ...moreTags],
    validate: true,
    hover: true,
    completion: true,
    schemaStore: { enable: false },
    kubernetesCRDStore: { enable: false },
  };
  const waiting = new Map<string, (messages: string[]) => void>();
  connection.onRequest('workspace/configuration', ({ items }) =>
    items.map(({ section }) => (section === 'yaml' ? yaml : {})),
  );
  connection.onRequest('client/registerCapability', () => null);
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics.map(({ message }) => message)),
  );
  connection.listen();
  const rootUri = pathToFileURL(game).href;
  const workspaceFolders = [{ uri: rootUri, name: 'game' }];
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri,
    workspaceFolders,
    capabilities: { workspace: { configuration: true } },
  });
  await connection.sendNotification('initialized', {});

  let opened = 0;
  /** `|` in the text marks the caret. */
  function open(marked: string) {
    const uri = pathToFileURL(path.join(game, `assets/prototypes/deep/draft${opened++}.yaml`)).href;
    const before = marked.slice(0, Math.max(0, marked.indexOf('|'))).split('\n');
    const problems = new Promise<string[]>((resolve) => waiting.set(uri, resolve));
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'yaml', version: 1, text: marked.replace('|', '') },
    });
    return {
      problems,
      at: { textDocument: { uri }, position: { line: before.length - 1, character: before.at(-1).length } },
    };
  }
  const editor = {
    problems: (text: string) => open(text).problems,
    completions: async (text: string) =>
      (await connection.sendRequest('textDocument/completion', open(text).at)).items.map(({ label }) => label),
    hover: async (text: string) =>
      (await connection.sendRequest('textDocument/hover', open(text).at))?.contents.value.replaceAll('\\', ''),
  };
  // The server takes its settings some time after it starts.
  while (!(await editor.problems('unknown: 1')).join().includes('unknown is not allowed'))
    if (opened > 200) throw new Error('The schema never applied.');
  return editor;
}
