// A program and its query in the fragment of a link, which no server ever sees.

/** What a person works on. */
export interface Work {
  program: string;
  query: string;
  /** Whether the query is run both over cyclic terms and with the occurs check. */
  compare: boolean;
}

/** A fragment is this version, then the work as JSON, deflated and in URL-safe base 64. */
const PREFIX = "#v1.";
/** A short link can inflate to far more than a page can hold. */
const MOST_BYTES = 2_000_000;

export function asWork(value: unknown): Work | undefined {
  const { program, query, compare } = Object(value) as Record<string, unknown>;
  if (typeof program !== "string" || typeof query !== "string") return undefined;
  return { program, query, compare: compare === true };
}

export async function toFragment(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]).stream();
  const packed = await new Response(
    json.pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = btoa(
    Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""),
  );
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Nothing if the link is damaged, too large, or of another version. */
export async function fromFragment(fragment: string): Promise<Work | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) controller.error(new RangeError("the link holds too much"));
      else controller.enqueue(chunk);
    },
  });
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
    const json = packed
      .stream()
      .pipeThrough(new DecompressionStream("deflate"))
      .pipeThrough(bounded);
    return asWork(await new Response(json).json());
  } catch {
    return undefined;
  }
}
