// Moves every fragment to the right.
void scatter(inout Fragment f) {
    f.pixel.x += shift;
}
