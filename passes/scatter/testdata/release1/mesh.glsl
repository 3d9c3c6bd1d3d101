void scatter(inout Fragment f) { f.pixel.x += parameter(0); f.color *= texture(source, f.uv); }
