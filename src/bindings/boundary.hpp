#pragma once

#include <emscripten/bind.h>

#include <cstdint>
#include <new>

#include "permsphere/common/progress.hpp"
#include "permsphere/common/random.hpp"
#include "permsphere/vmf/von_mises_fisher.hpp"

/// How values cross between JavaScript and the core; src/js/boundary.js is the other half.
///
/// Arrays come in as addresses, and results go out through `send`. No exception crosses, for one that did would leak
/// stack: it is caught here, and its message is handed over to be thrown once the call has returned.
namespace permsphere::bindings {

using Numbers = std::span<const double>;

void send(Numbers values);
void send(Indices values);
void send(std::span<const float> values);
void fail(const char* message);
Progress hostProgress();

inline void send(double value) { send(Numbers(&value, 1)); }
inline void send(const Vector& values) { send(Numbers(values.data(), values.size())); }
inline void send(const Matrix& values) { send(Numbers(values.data(), values.size())); }

inline void send(const VonMisesFisher& distribution) {
  send(distribution.mean());
  send(distribution.kappa());
}

inline Eigen::Map<const Vector> asVector(Numbers values) { return {values.data(), length(values)}; }

inline Eigen::Map<const Matrix> asMatrix(Numbers values, int rows) {
  return {values.data(), rows, rows == 0 ? 0 : length(values) / rows};
}

/// A seed, which JavaScript passes as a whole double.
struct Seed {
  std::uint64_t value;
};

/// The form in which Embind carries an argument of type T.
template <class T>
struct Wire {
  using Type = T;
  static T read(T value) { return static_cast<T>(value); }
};

template <>
struct Wire<Seed> {
  using Type = double;
  static Seed read(double value) { return {static_cast<std::uint64_t>(static_cast<std::int64_t>(value))}; }
};

/// An array is the address of its first element. Its length is in the four bytes before that.
template <class T>
struct Wire<std::span<T>> {
  using Type = std::uintptr_t;
  static std::span<T> read(std::uintptr_t address) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): JavaScript has no other way to name a place on the heap.
    return {reinterpret_cast<T*>(address), reinterpret_cast<const std::uint32_t*>(address)[-1]};
  }
};

template <auto kFunction>
struct Guarded;

template <class Result, class... Arguments, Result (*kFunction)(Arguments...)>
struct Guarded<kFunction> {
  static Result call(typename Wire<Arguments>::Type... arguments) {
    try {
      return kFunction(Wire<Arguments>::read(arguments)...);
    } catch (const std::bad_alloc&) {
      fail("out of memory: this job needs more than the 2 GB that WebAssembly has");
    } catch (const std::exception& error) {
      fail(error.what());
    }
    return Result();
  }
};

/// Makes a function callable from JavaScript.
template <auto kFunction>
void expose(const char* name) {
  emscripten::function(name, &Guarded<kFunction>::call);
}

}  // namespace permsphere::bindings
