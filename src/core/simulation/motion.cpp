#include "permsphere/simulation/motion.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace permsphere {
namespace {

/// An aircraft has reached a waypoint once it is this near, in radii of the radar.
constexpr double kWaypointReach = 0.1;

using Point = Eigen::Vector2d;
constexpr double kTurn = 2 * std::numbers::pi;

Point heading(double angle) { return {std::cos(angle), std::sin(angle)}; }

Point randomPoint(Random& random, const Point& size) {
  const double x = random.uniform() * size.x();
  return {x, random.uniform() * size.y()};
}

Point jitter(Random& random) {
  const double x = random.normal();
  return {x, random.normal()};
}

Point limited(const Point& vector, double most) { return vector * std::min(1.0, most / (vector.norm() + 1e-12)); }

/// A body with inertia.
struct InertialBody {
  Point position;
  Point velocity = Point::Zero();

  void steer(const Point& goal, double speed, double agility) {
    velocity += agility * (limited((goal - position) / 4, speed) - velocity);
    position += velocity;
  }
};

void record(const Point& point, const Motion& motion, std::vector<double>& into) {
  into.push_back(std::clamp(point.x(), 0.0, motion.width));
  into.push_back(std::clamp(point.y(), 0.0, motion.height));
}

/// Flies a circuit for ever: in from the edge, down the final approach, over the field, and out to the edge again.
class Aircraft {
 public:
  explicit Aircraft(Random& random) : speed_(random.uniform(0.011, 0.017)) {
    plan(random);
    position_ = route_.back();
    for (int warmUp = 100 + random.below(400); warmUp > 0; --warmUp) fly(random);
  }

  Point fly(Random& random) {
    constexpr double kTurnRate = 0.2;
    if ((route_[leg_] - position_).norm() < kWaypointReach && ++leg_ == length(route_)) plan(random);
    const Point ahead = route_[leg_] - position_;
    course_ += std::clamp(std::remainder(std::atan2(ahead.y(), ahead.x()) - course_, kTurn), -kTurnRate, kTurnRate);
    position_ += speed_ * (0.6 + 0.4 * position_.norm()) * heading(course_);
    return position_ + Point(1, 1);
  }

 private:
  void plan(Random& random) {
    const double landing = kTurn / 8 + random.below(2) * kTurn / 2;
    const double leaving = landing + (random.chance(0.5) ? 1 : -1) * kTurn / 4;
    const double base = landing + random.uniform(-0.9, 0.9);
    const double exit = leaving + random.uniform(-1.2, 1.2);
    route_ = {0.75 * heading(base), 0.45 * heading(landing), Point::Zero(), 0.4 * heading(leaving),
              0.88 * heading(exit)};
    leg_ = 0;
  }

  double speed_;
  double course_ = 0;
  Point position_;
  std::array<Point, 5> route_;
  int leg_ = 0;
};

/// A player's place in the formation: a keeper, then lines across the pitch. The second team is the first, turned.
Point formation(int player, int count, const Point& pitch) {
  const int firstTeam = (count + 1) / 2;
  const bool second = player >= firstTeam;
  const int number = second ? player - firstTeam : player;
  const int outfield = (second ? count - firstTeam : firstTeam) - 1;
  Point place(0.04, 0.5);
  if (number > 0) {
    const int lines = std::max(1, static_cast<int>(std::sqrt(outfield)));
    const int line = (number - 1) % lines;
    const int inLine = (outfield - line + lines - 1) / lines;
    const int rank = (number - 1) / lines;
    place = {0.18 + 0.5 * (line + 0.5) / lines, (rank + 0.5) / inLine};
  }
  return (second ? Point(1, 1) - place : place).cwiseProduct(pitch);
}

}  // namespace

Motion simulateFlights(int count, int frames, Random& random) {
  Motion motion{count, frames, 2, 2, 0.1};
  std::vector<Aircraft> fleet;
  fleet.reserve(count);
  for (int i = 0; i < count; ++i) fleet.emplace_back(random);
  for (int frame = 0; frame < frames; ++frame) {
    for (Aircraft& aircraft : fleet) record(aircraft.fly(random), motion, motion.positions);
  }
  return motion;
}

Motion simulateFootball(int count, int frames, Random& random) {
  constexpr int kWarmUp = 25;
  Motion motion{count, frames, 105, 68, 3};
  const Point pitch(motion.width, motion.height);
  std::vector<InertialBody> players;
  players.reserve(count);
  for (int i = 0; i < count; ++i) players.push_back({formation(i, count, pitch)});
  const std::vector<InertialBody> atKickOff = players;
  std::vector<Point> wander(count, Point::Zero());
  Point ball = pitch / 2;
  int receiver = random.below(count);
  for (int frame = -kWarmUp; frame < frames; ++frame) {
    const Point pass = players[receiver].position - ball;
    ball += limited(pass, 3.2);
    if (pass.norm() < 2 && random.chance(0.15)) receiver = random.below(count);
    for (int i = 0; i < count; ++i) {
      // The formation slides with the ball, and whoever is close goes for it. The keepers hardly leave their goals.
      const bool keeper = i == 0 || i == (count + 1) / 2;
      wander[i] = 0.97 * wander[i] + (keeper ? 0.2 : 1.1) * jitter(random);
      const Point post = atKickOff[i].position + (keeper ? 0.06 : 0.35) * (ball - pitch / 2) + wander[i];
      const double urge = keeper ? 0 : 0.8 * std::exp(-(post - ball).squaredNorm() / 300);
      const Point goal = (post + urge * (ball - post)).cwiseMax(Point(1, 1)).cwiseMin(pitch - Point(1, 1));
      players[i].steer(goal, 1.4, 0.25);
      if (frame >= 0) record(players[i].position, motion, motion.positions);
    }
    if (frame >= 0) record(ball, motion, motion.ball);
  }
  return motion;
}

Motion simulateCrowd(int count, int frames, Random& random) {
  const double side = 3 * std::sqrt(count);
  Motion motion{count, frames, side, side, 0.5};
  const Point square(side, side);
  struct Walker {
    InertialBody body;
    Point goal;
    double speed;
  };
  std::vector<Walker> crowd;
  crowd.reserve(count);
  for (int i = 0; i < count; ++i) {
    crowd.push_back({{randomPoint(random, square)}, randomPoint(random, square), random.uniform(0.3, 0.6)});
  }
  for (int frame = 0; frame < frames; ++frame) {
    for (Walker& walker : crowd) {
      // Short errands keep the square evenly filled; long ones would all lead through its middle.
      if ((walker.goal - walker.body.position).norm() < 1) {
        const Point errand = walker.goal + 8 * jitter(random);
        walker.goal = errand.unaryExpr([&](double at) { return std::abs(std::remainder(at, 2 * side)); });
      }
      walker.body.velocity += 0.03 * jitter(random);
      walker.body.steer(walker.goal, walker.speed, 0.3);
      record(walker.body.position, motion, motion.positions);
    }
  }
  return motion;
}

}  // namespace permsphere
