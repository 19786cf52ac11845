#pragma once

#include "permsphere/appearance/picture.hpp"

namespace permsphere {

/// Finds what differs from the background in the pictures of a still camera. It is only for the lesson: it takes two
/// objects that touch for one, and an object that stays still for long becomes background.
///
/// The picture is cut into square cells. Each has a running median of its colour, and the cells that are far from
/// theirs are grouped into boxes.
class Foreground {
 public:
  /// The boxes, valid until the next call. A picture of another size starts the background again.
  std::span<const Box> detect(const Picture& picture);

 private:
  void sample(const Picture& picture);
  void compare();
  [[nodiscard]] Box grow(int start);
  [[nodiscard]] bool isGhost(Indices cells) const;

  int width_ = 0;
  int height_ = 0;
  /// The side of a cell in pixels, and the cells across and down.
  int side_ = 1;
  int across_ = 0;
  int down_ = 0;
  int pictures_ = 0;
  std::vector<Colour> now_;
  std::vector<Colour> background_;
  /// Whether each cell differs, and whether it does and has yet to join a box.
  std::vector<bool> differs_;
  std::vector<bool> isLeft_;
  std::vector<int> open_;
  std::vector<double> changes_;
  std::vector<Box> boxes_;
};

}  // namespace permsphere
