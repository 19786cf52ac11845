#include "boundary.hpp"

namespace permsphere::bindings {
namespace {

using emscripten::val;

struct Host {
  val receive = val::undefined();
  val fail = val::undefined();
  val report = val::undefined();
};

Host& host() {
  static Host callbacks;
  return callbacks;
}

void connect(const val& receive, const val& fail, const val& report) { host() = {receive, fail, report}; }

}  // namespace

void send(Numbers values) { host().receive(emscripten::typed_memory_view(values.size(), values.data())); }
void send(Indices values) { host().receive(emscripten::typed_memory_view(values.size(), values.data())); }
void send(std::span<const float> values) {
  host().receive(emscripten::typed_memory_view(values.size(), values.data()));
}
void fail(const char* message) { host().fail(val(message)); }

Progress hostProgress() {
  return Progress([](double fraction) { return host().report(fraction).isTrue(); });
}

EMSCRIPTEN_BINDINGS(boundary) { emscripten::function("connect", &connect); }

}  // namespace permsphere::bindings
