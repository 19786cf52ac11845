#include "permsphere/mending/mend.hpp"

#include "permsphere/mending/mender.hpp"

namespace permsphere {

Mending mend(Recording recording, const MendOptions& options, const Feedback& feedback, const Progress& progress) {
  const double share = feedback.hasAnswers() ? 0.8 : 1;
  Mender mender(std::move(recording), options, progress.stage(0, share));
  mender.applyFeedback(feedback);
  mender.settle(progress.stage(share, 1));
  return {mender.names(), mender.anonymous(), mender.answers(), mender.model(), mender.usesAppearance()};
}

}  // namespace permsphere
