// Drops the boxes of a file onto a floor in Rapier, with its default settings, and prints the time of a tick.
import fs from 'node:fs';
import path from 'node:path';
import { createRequire } from 'node:module';

const job = JSON.parse(process.argv[2]);
const rapier = createRequire(path.join(job.cache, 'package.json'))('@dimforge/rapier3d-compat');
await rapier.init();

/** @type {{Ticks: number, Boxes: {Position: number[], Rotation: number[], Spin: number[]}[]}} */
const pile = JSON.parse(fs.readFileSync(job.file, 'utf8'));

/** @returns {{ms: number, height: number}} the mean time of a tick, and the boxes' mean height at the end */
function drop() {
  const world = new rapier.World({ x: 0, y: -9.81, z: 0 });
  world.createCollider(rapier.ColliderDesc.cuboid(1000, 0.5, 1000).setTranslation(0, -0.5, 0));
  const bodies = pile.Boxes.map(({ Position, Rotation: [x, y, z, w], Spin }) => {
    const description = rapier.RigidBodyDesc.dynamic().setTranslation(...Position).setRotation({ x, y, z, w });
    const body = world.createRigidBody(description.setAngvel({ x: Spin[0], y: Spin[1], z: Spin[2] }));
    world.createCollider(rapier.ColliderDesc.cuboid(0.5, 0.5, 0.5), body);
    return body;
  });
  world.step();
  const start = performance.now();
  for (let tick = 0; tick < pile.Ticks; tick++) world.step();
  const ms = (performance.now() - start) / pile.Ticks;
  const height = bodies.reduce((sum, body) => sum + body.translation().y, 0) / bodies.length;
  world.free();
  return { ms, height };
}

drop(); // so that the compiler has optimised the code
const runs = [drop(), drop()];
console.log(JSON.stringify({ renderer: `Rapier ${rapier.version()}`, samples: runs.map(run => run.ms), height: runs[0].height }));
