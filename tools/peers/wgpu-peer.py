"""The simulations on wgpu-py (pygfx's GPU layer), through Vulkan.

They are fragment passes because compute passes measured slower on lavapipe.
"""
import json
import math
import sys
import time
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
import wgpu
from wgpu.backends.wgpu_native.extras import set_instance_extras

View: TypeAlias = wgpu.GPUTextureView
Pass = Callable[[wgpu.GPUCommandEncoder, int], None]
Workload = tuple[Pass, list[tuple[list[Pass], View]]]

job = json.loads(sys.argv[1])
size = job["size"]
set_instance_extras(backends=["Vulkan"])
adapter = wgpu.gpu.request_adapter_sync(power_preference="high-performance")
device = adapter.request_device_sync(required_features=["float32-filterable"])
W = math.ceil(math.sqrt(size)) if job["workload"] == "particles" else size
H = math.ceil(size / W) if job["workload"] == "particles" else size
FORMATS = {"rgba8unorm": ("u1", 4), "rg32float": ("f4", 2), "rgba32float": ("f4", 4)}
COMMON = f"""
const W = {W}u; const H = {H}u; const px = 1. / vec2f({W}, {H});
fn noise(i: u32) -> f32 {{
  var x = (i + 1u) * 0x9e3779b1u;
  x = (x ^ (x >> 16u)) * 0x85ebca6bu; x = (x ^ (x >> 13u)) * 0xc2b2ae35u;
  return f32(x >> 8u) / 16777216.;
}}"""


def target(format: str) -> View:
    texture = device.create_texture(size=(W, H, 1), format=format, usage="TEXTURE_BINDING|RENDER_ATTACHMENT|COPY_SRC")
    return texture.create_view()


def read(view: View, w: int = W, h: int = H) -> np.ndarray:
    kind, channels = FORMATS[view.texture.format]
    layout = dict(bytes_per_row=w * channels * np.dtype(kind).itemsize)
    data = device.queue.read_texture(dict(texture=view.texture), layout, (w, h, 1))
    return np.frombuffer(data, kind)[::channels] / (255 if kind == "u1" else 1)


def draw(body: str, outputs: Sequence[View], inputs: Sequence[View] = (), filter: str = "nearest",
         wrap_v: str = "repeat") -> Pass:
    """A full-screen pass. body sets o.c0 (and o.c1); returns a function that encodes it."""
    module = device.create_shader_module(code=COMMON + f"""
      @group(0) @binding(0) var s: sampler;
      @group(0) @binding(1) var a: texture_2d<f32>;
      @group(0) @binding(2) var b: texture_2d<f32>;
      var<private> uv: vec2f;
      fn at(x: f32, y: f32) -> vec4f {{ return textureSample(a, s, uv + vec2f(x, y) * px); }}
      struct In {{ @builtin(position) position: vec4f, @location(0) @interpolate(flat) tick: u32 }}
      struct Out {{ {" ".join(f"@location({k}) c{k}: vec4f," for k in range(len(outputs)))} }}
      @vertex fn vs(@builtin(vertex_index) i: u32, @builtin(instance_index) tick: u32) -> In {{
        return In(vec4f(f32(i & 1u) * 4. - 1., f32(i & 2u) * 2. - 1., 0, 1), tick);
      }}
      @fragment fn fs(in: In) -> Out {{
        uv = in.position.xy * px;
        let xy = vec2u(in.position.xy); let index = xy.y * W + xy.x; let tick = in.tick;
        var o: Out; {body} return o;
      }}""")
    layout = device.create_bind_group_layout(entries=[dict(binding=0, visibility="FRAGMENT", sampler={})] + [
        dict(binding=k + 1, visibility="FRAGMENT", texture={}) for k in range(len(inputs))])
    sampler = device.create_sampler(address_mode_u="repeat", address_mode_v=wrap_v, min_filter=filter, mag_filter=filter)
    group = device.create_bind_group(layout=layout, entries=[
        dict(binding=k, resource=r) for k, r in enumerate([sampler, *inputs])])
    pipeline = device.create_render_pipeline(
        layout=device.create_pipeline_layout(bind_group_layouts=[layout]), vertex=dict(module=module),
        fragment=dict(module=module, targets=[dict(format=o.texture.format) for o in outputs]))
    attachments = [dict(view=o, load_op="load", store_op="store") for o in outputs]

    def encode(encoder: wgpu.GPUCommandEncoder, tick: int) -> None:
        p = encoder.begin_render_pass(color_attachments=attachments)
        p.set_pipeline(pipeline)
        p.set_bind_group(0, group)
        p.draw(3, 1, 0, tick)
        p.end()
    return encode


# Each workload returns its start pass and a cycle of steps: (passes, state after them).
def water() -> Workload:
    state, half, normals = target("rg32float"), target("rg32float"), target("rgba8unorm")
    around = "(at(-1, 0).x + at(1, 0).x + at(0, -1).x + at(0, 1).x)"
    return draw("o.c0 = vec4f(noise(index) - .5, 0, 0, 1);", [state]), [([
        draw(f"""let c = at(0, 0); let v = c.y + .4 * ({around} - 4. * c.x - .15 * c.x);
          o.c0 = vec4f(c.x * .9875 + .48 * v, v, 0, 1);""", [half], [state]),
        draw(f"let c = at(0, 0); o.c0 = vec4f(mix(c.x, .25 * {around}, .1), c.y, 0, 1);", [state], [half]),
        draw("""let n = normalize(vec3f(at(-1, 0).x - at(1, 0).x, at(0, -1).x - at(0, 1).x, 1));
          o.c0 = vec4f(n * .5 + .5, 1);""", [normals], [state])], state)]


def ping_pong(format: str, count: int, start: str, body: str, **sampling: str) -> Workload:
    a, b = ([target(format) for _ in range(count)] for _ in range(2))
    return draw(start, a), [([draw(body, new, old, **sampling)], new[0]) for old, new in ((a, b), (b, a))]


def life() -> Workload:
    return ping_pong("rgba8unorm", 1, "o.c0 = vec4f(f32(noise(index) < .3));", """
      let n = at(-1, -1).x + at(0, -1).x + at(1, -1).x + at(-1, 0).x + at(1, 0).x
        + at(-1, 1).x + at(0, 1).x + at(1, 1).x + .5 * at(0, 0).x;
      o.c0 = vec4f(f32((n > 2.25) & (n < 3.75)));""")


def fire() -> Workload:
    return ping_pong("rgba8unorm", 1, "", """
      o.c0 = .25 * (at(-.5, -1.5) + at(.5, -1.5) + at(-.5, -.5) + at(.5, -.5)) - vec4f(1, 2, 4, 0) / 255.;
      if xy.y < 2u { o.c0 = vec4f(vec3f(f32(noise(xy.x / 4u + tick * W) < .5)), 1); }""",
                     filter="linear", wrap_v="clamp-to-edge")


def particles() -> Workload:
    launch = """o.c0 = vec4f(0, 1, 0, 0);
      o.c1 = vec4f(4. * noise(k) - 2., 4. + 6. * noise(k + 1u), 4. * noise(k + 2u) - 2., 0);"""
    return ping_pong("rgba32float", 2, f"let k = 3u * index; {launch}", f"""
      let dt = 1. / 60.; let v = textureLoad(b, xy, 0);
      o.c1 = v + (vec4f(0, -9.81, 0, 0) - .1 * v) * dt; o.c0 = textureLoad(a, xy, 0) + o.c1 * dt;
      if o.c0.y < 0. {{ let k = 3u * index + tick; {launch} }}""")


def submit(passes: list[Pass], tick: int) -> None:
    encoder = device.create_command_encoder()
    for encode in passes:
        encode(encoder, tick)
    device.queue.submit([encoder.finish()])


def batch(n: int) -> float:
    global tick, state
    began = time.perf_counter()
    for _ in range(n):
        passes, state = cycle[tick % len(cycle)]
        tick += 1
        submit(passes, tick)
    read(state, 1, 1)  # queued behind every pass above
    return (time.perf_counter() - began) * 1000 / n


def rms() -> float:
    return float(np.sqrt(np.mean(read(state).astype("f8") ** 2)))


start, cycle = dict(water=water, life=life, fire=fire, particles=particles)[job["workload"]]()
tick: int = 0
state: View = cycle[-1][1]
submit([start], tick)
before = rms()
batch(job["checkSteps"])
check, n, samples = [before, rms()], 1, []
end = time.perf_counter() + job["warmMs"] / 1000
while time.perf_counter() < end:
    n = max(1, min(4 * n, round(job["batchMs"] / batch(n))))
end = time.perf_counter() + job["measureMs"] / 1000
while time.perf_counter() < end:
    samples.append(batch(n))
info = adapter.info
print(json.dumps(dict(version=wgpu.__version__, renderer=f"{info['device']}, {info['backend_type']}, {info['description']}",
                      check=check, batch=n, samples=samples)))
