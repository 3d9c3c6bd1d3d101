void scatter(inout Fragment f) { f.pixel = job.size - f.pixel; f.color.b = parameter(0); }
