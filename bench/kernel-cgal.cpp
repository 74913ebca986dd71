// Times CGAL on the workload of kernel-loop.mjs: a barycentre in every face of a cube, for the ninth time.
// Prints the darts before and after, and that round's milliseconds with and without listing the faces.
#include <CGAL/Linear_cell_complex_for_generalized_map.h>

#include <chrono>
#include <cstdio>
#include <vector>

using Complex = CGAL::Linear_cell_complex_for_generalized_map<3>;
using Point = Complex::Point;

using Faces = std::vector<Complex::Dart_handle>;
using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::duration<double, std::milli>;

static Faces facesOf(Complex& complex) {
  Faces faces;
  auto cells = complex.one_dart_per_cell<2>();
  for (auto face = cells.begin(); face != cells.end(); ++face) faces.push_back(face);
  return faces;
}

static void triangulate(Complex& complex, const Faces& faces) {
  for (auto face : faces) complex.insert_barycenter_in_cell<2>(face);
}

int main() {
  Complex complex;
  complex.make_hexahedron(Point(0, 0, 0), Point(1, 0, 0), Point(1, 1, 0), Point(0, 1, 0),
                          Point(0, 1, 1), Point(0, 0, 1), Point(1, 0, 1), Point(1, 1, 1));
  for (int round = 1; round < 9; round++) triangulate(complex, facesOf(complex));
  const std::size_t before = complex.number_of_darts();
  const auto start = Clock::now();
  const auto faces = facesOf(complex);
  const auto listed = Clock::now();
  triangulate(complex, faces);
  const Milliseconds round = Clock::now() - start, listing = listed - start;
  std::printf("%zu %zu %f %f\n", before, complex.number_of_darts(), round.count(), (round - listing).count());
}
