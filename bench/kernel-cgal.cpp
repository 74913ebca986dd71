// Times CGAL on the workload of kernel.mjs: a barycentre in every face of a cube, for the ninth time.
// Prints the darts before and after, and the median processor time of the runs in milliseconds.
#include <CGAL/Linear_cell_complex_for_generalized_map.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <vector>

using Complex = CGAL::Linear_cell_complex_for_generalized_map<3>;
using Point = Complex::Point;

static double triangulateEveryFace(Complex& complex) {
  std::vector<Complex::Dart_handle> faces;
  auto cells = complex.one_dart_per_cell<2>();
  for (auto face = cells.begin(); face != cells.end(); ++face) faces.push_back(face);
  const std::clock_t start = std::clock();
  for (auto face : faces) complex.insert_barycenter_in_cell<2>(face);
  return 1000.0 * (std::clock() - start) / CLOCKS_PER_SEC;
}

int main() {
  std::vector<double> times;
  std::size_t before = 0, after = 0;
  for (int run = 0; run < 5; run++) {
    Complex complex;
    complex.make_hexahedron(Point(0, 0, 0), Point(1, 0, 0), Point(1, 1, 0), Point(0, 1, 0),
                            Point(0, 1, 1), Point(0, 0, 1), Point(1, 0, 1), Point(1, 1, 1));
    for (int round = 1; round < 9; round++) triangulateEveryFace(complex);
    before = complex.number_of_darts();
    times.push_back(triangulateEveryFace(complex));
    after = complex.number_of_darts();
  }
  std::sort(times.begin(), times.end());
  std::printf("%zu %zu %f\n", before, after, times[times.size() / 2]);
}
