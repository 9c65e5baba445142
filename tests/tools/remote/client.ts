import { request } from 'node:http';
import { expect, onTestFinished } from 'vitest';

/** Speaks plain HTTP to the address that a command which the test has started prints. */
export async function clientOf({ printed }) {
  const address = () => printed.output.match(/remote protocol is on (127\.0\.0\.1:\d+)/)?.[1];
  await expect.poll(address).toBeDefined();
  const url = `http://${address()}/`;
  const reply = async (method, params?) =>
    JSON.parse((await post(url, JSON.stringify({ id: 1, method, params }))).text);
  const ask = async (method, params?) => {
    const { result, error } = await reply(method, params);
    expect(error).toBeUndefined();
    return result;
  };
  /** Resolves once the stream is open, to a function that gives its events so far. */
  const watch = (method, params) =>
    new Promise((resolve) => {
      const sent = request(url, { method: 'POST' }, (response) => {
        let text = '';
        response.setEncoding('utf8').on('data', (chunk) => (text += chunk));
        resolve(() => [...text.matchAll(/data: (.*)\n\n/g)].map(([, json]) => JSON.parse(json)));
      });
      onTestFinished(() => void sent.destroy());
      sent.end(JSON.stringify({ id: 2, method, params }));
    });
  return { url, reply, ask, watch };
}

/** Unlike `fetch`, it sends any `Host`. */
export function post(url, body, headers = {}, method = 'POST') {
  return new Promise((resolve, reject) => {
    const sent = request(url, { method, headers }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    sent.on('error', reject).end(body);
  });
}
