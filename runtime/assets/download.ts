/** A download fails if it receives no data for this long. */
const STALL_SECONDS = 60;

/** Fetches a URL. The promise always settles: with the bytes, or with an error that describes the response. */
export async function download(url: string, signal: AbortSignal): Promise<Uint8Array> {
  const stalled = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (): void => {
    clearTimeout(timer);
    timer = setTimeout(
      () => stalled.abort(new Error(`${url} sent nothing for ${STALL_SECONDS} seconds.`)),
      STALL_SECONDS * 1000,
    );
  };
  try {
    wait();
    const response = await fetch(url, { signal: AbortSignal.any([signal, stalled.signal]) });
    if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
    // Many servers, including Vite, answer an unknown URL with the game's page.
    if (response.headers.get('content-type')?.startsWith('text/html') && !/\.html?$/i.test(url)) {
      throw new Error(`${url} answered with a web page, so the file is probably missing.`);
    }
    const watch = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, stream) {
        wait();
        stream.enqueue(chunk);
      },
    });
    return new Uint8Array(await new Response(response.body?.pipeThrough(watch)).arrayBuffer());
  } finally {
    clearTimeout(timer);
  }
}
