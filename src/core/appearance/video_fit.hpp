#pragma once

#include <array>

#include "permsphere/appearance/picture.hpp"

namespace permsphere {

/// The size of a whole picture, in the units of the tracks.
struct PictureSize {
  double width;
  double height;
};

/// How well a video bears out the moves of the tracks, in one alignment of the two.
struct VideoAgreement {
  enum class Verdict : std::uint8_t { kUnknown, kFits, kFitsInPart, kDoesNotFit };
  Verdict verdict;
  /// The mean over the moves that were seen, from −1 to 1, and a bound that the true mean is very likely to be above.
  double mean;
  double least;
};

/// Checks that boxes sit on objects that move with them, for several ways to line the tracks up with a video.
///
/// When an object moves from place A to place B, what leaves A is what arrives at B. So take the first picture from the
/// second at B, and the second from the first at A. The agreement of a move is the cosine between the two differences.
/// It is near 1 for a box that follows an object, and near 0 for a box that is somewhere else, whatever is there.
class VideoFit {
 public:
  /// `ends` has the first and the last box of each move. `pictureOfEnd` has the picture of each of those, in each of
  /// several timings in turn. Every timing is tried at every size.
  VideoFit(std::vector<Box> ends, Indices pictureOfEnd, std::vector<PictureSize> sizes);

  /// Takes the pictures in their order. None is kept, and a move counts only if both of its pictures come.
  void see(int number, const Picture& picture);

  /// The agreement at each size, for each timing in turn.
  [[nodiscard]] std::vector<VideoAgreement> agreements() const;

  /// The alignment to use, as an index into `agreements`. It is the first, unless another fits and is clearly better.
  static int choose(std::span<const VideoAgreement> agreements);

  /// The mean colours in a grid of three by three cells over a box.
  using Patch = std::array<float, 27>;

 private:
  /// One move in one timing. It holds two patches for each size while it is under way, and then a cosine for each.
  struct Trial {
    int firstPicture;
    int lastPicture;
    std::vector<Patch> before;
    std::vector<double> cosines;
  };

  std::vector<Box> ends_;
  std::vector<PictureSize> sizes_;
  std::vector<Trial> trials_;
};

}  // namespace permsphere
