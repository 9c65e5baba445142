// Makes the test browser's WebGL2 as limited as another GPU's. These functions run in the page.

export interface Gpu {
  /** The only extensions that it has. By default, all of the test browser's. */
  extensions?: string[];
  /** By the names of WebGL's constants. */
  limits?: Record<string, number>;
  renderer?: string;
  /** Has `KHR_parallel_shader_compile`, and takes a while over each program. */
  compilesInParallel?: boolean;
  /** Formats that it cannot multisample. With `listsThem`, it claims that it can. */
  singleSampled?: string[];
  listsThem?: boolean;
  /** Formats that it cannot draw into, whatever its extensions say. */
  unrenderable?: string[];
  /** It has no memory for a texture that is wider. */
  widest?: number;
  /** It refuses shaders that match. */
  refusedShaders?: string;
}

export function imitate(kit, gpu: Gpu): void {
  const gl = WebGL2RenderingContext.prototype;
  const wrap = (name, wrapper) => {
    const original = gl[name];
    gl[name] = function (...args) {
      return wrapper((...given) => original.apply(this, given), ...args);
    };
  };
  const among = (names, format) => names?.some((name) => gl[name] === format);
  const [UNMASKED_RENDERER, COMPLETION_STATUS_KHR] = [0x9246, 0x91b1];

  wrap('getExtension', (get, name) => {
    if (name === 'KHR_parallel_shader_compile' && gpu.compilesInParallel) return { COMPLETION_STATUS_KHR };
    return (gpu.extensions?.includes(name) ?? true) ? get(name) : null;
  });
  const asked = new Map();
  wrap('getProgramParameter', (get, program, name) => {
    if (name !== COMPLETION_STATUS_KHR || !gpu.compilesInParallel) return get(program, name);
    asked.set(program, (asked.get(program) ?? 0) + 1);
    return asked.get(program) > 3;
  });
  const limits = new Map(Object.entries(gpu.limits ?? {}).map(([name, value]) => [gl[name], value]));
  wrap('getParameter', (get, name) => (name === UNMASKED_RENDERER ? gpu.renderer : limits.get(name)) ?? get(name));

  // Storage of no size makes a framebuffer incomplete, as refused storage does.
  wrap('getInternalformatParameter', (get, target, format, name) =>
    among(gpu.singleSampled, format) && !gpu.listsThem ? new Int32Array() : get(target, format, name),
  );
  wrap('renderbufferStorageMultisample', (store, target, samples, format, width, height) =>
    store(target, samples, format, among(gpu.singleSampled, format) ? 0 : width, height),
  );
  wrap('texImage2D', (store, ...args) => {
    const isRefused = args[3] > (gpu.widest ?? gpu.limits?.MAX_TEXTURE_SIZE ?? Infinity) && args.length > 6;
    const isUnrenderable = among(gpu.unrenderable, args[2]) && args[8] === null;
    return store(...(isRefused || isUnrenderable ? args.with(3, 0) : args));
  });

  kit.programs = [];
  wrap('shaderSource', (set, shader, source) =>
    set(
      shader,
      gpu.refusedShaders && new RegExp(gpu.refusedShaders).test(source) ? `${source}\n#error refused` : source,
    ),
  );
  wrap('useProgram', (use, program) => {
    if (program && !kit.programs.includes(program)) kit.programs.push(program);
    return use(program);
  });
}

/** The source of each fragment shader that has drawn, and the most that any shader has needed of each limit. */
export function shadersUsed(kit) {
  const gl = document.querySelector('canvas').getContext('webgl2');
  const rows = { [gl.FLOAT_MAT4]: 4, [gl.FLOAT_MAT3]: 3, [gl.FLOAT_MAT2]: 2 };
  const needs = { MAX_VERTEX_UNIFORM_VECTORS: 0, MAX_FRAGMENT_UNIFORM_VECTORS: 0, MAX_TEXTURE_IMAGE_UNITS: 0 };
  const need = (name, count) => Object.assign(needs, { [name]: Math.max(needs[name], count) });
  const fragments = [];
  for (const program of kit.programs.filter((each) => gl.isProgram(each))) {
    const count = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS);
    const plain = Array.from({ length: count }, (_, i) => gl.getActiveUniform(program, i)).filter(({ name }) =>
      gl.getUniformLocation(program, name),
    );
    for (const shader of gl.getAttachedShaders(program)) {
      const source = gl.getShaderSource(shader);
      const declared = (type) =>
        plain.filter(({ name }) => new RegExp(`uniform [\\w ]*${type}\\w* ${name.replace('[0]', '')}\\b`).test(source));
      const total = (uniforms) => uniforms.reduce((sum, { size, type }) => sum + size * (rows[type] ?? 1), 0);
      const isFragment = gl.getShaderParameter(shader, gl.SHADER_TYPE) === gl.FRAGMENT_SHADER;
      need(isFragment ? 'MAX_FRAGMENT_UNIFORM_VECTORS' : 'MAX_VERTEX_UNIFORM_VECTORS', total(declared('')));
      need('MAX_TEXTURE_IMAGE_UNITS', total(declared('sampler')));
      if (isFragment) fragments.push(source);
    }
  }
  return { fragments, needs };
}
