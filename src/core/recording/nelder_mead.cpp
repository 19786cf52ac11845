#include "permsphere/recording/nelder_mead.hpp"

#include <algorithm>

namespace permsphere {

Vector minimize(const std::function<double(const Vector&)>& cost, const Vector& start, double step, double tolerance,
                int mostCalls) {
  struct Vertex {
    Vector point;
    double value;
    bool operator<(const Vertex& other) const { return value < other.value; }
  };
  int calls = 0;
  const auto at = [&](const Vector& point) {
    ++calls;
    return Vertex{point, cost(point)};
  };
  std::vector<Vertex> simplex{at(start)};
  for (int axis = 0; axis < length(start); ++axis) {
    simplex.push_back(at(start + step * Vector::Unit(start.size(), axis)));
  }

  while (true) {
    const Vertex best = *std::min_element(simplex.begin(), simplex.end());
    std::iter_swap(std::max_element(simplex.begin(), simplex.end()), simplex.end() - 1);
    Vertex& worst = simplex.back();
    if (calls >= mostCalls || worst.value - best.value < tolerance) return best.point;

    Vector centre = Vector::Zero(start.size());
    for (int i = 0; i < length(start); ++i) centre += simplex[i].point / length(start);
    const auto along = [&](double reach) { return at(centre + reach * (centre - worst.point)); };
    const Vertex reflected = along(1);
    if (reflected < best) {
      worst = std::min(reflected, along(2));
    } else if (reflected < *std::max_element(simplex.begin(), simplex.end() - 1)) {
      worst = reflected;
    } else if (const Vertex contracted = along(reflected < worst ? 0.5 : -0.5);
               contracted < std::min(reflected, worst)) {
      worst = contracted;
    } else {
      for (Vertex& vertex : simplex) {
        if (vertex.point != best.point) vertex = at((vertex.point + best.point) / 2);
      }
    }
  }
}

}  // namespace permsphere
