#include "tests/support/samples.h"

#include <stdexcept>

#include "core/archive/jdk.h"
#include "ispec/ispec.h"
#include "pspec/reader.h"

namespace proxyc {
namespace {

ProgramSources sample_sources() {
  ProgramSources sources{.input = open_archive(SAMPLE_CLASSES),
                         .jdk = open_jdk(find_jdk_home()).archives};
  sources.libraries.push_back(open_archive(RUNTIME_JAR));
  return sources;
}

struct Samples {
  const std::unique_ptr<Pspec> policy = load_pspec("async.json");
  const Capabilities capabilities = load_ispec(policy->default_ispecs()).capabilities();
  const Program program{sample_sources()};
  const Bodies bodies = build_bodies(program);
  const Links links{program, *policy};
};

const Samples& samples() {
  static const Samples loaded;
  return loaded;
}

Analysis analyze_samples(const AnalysisOptions& options) {
  const Samples& s = samples();
  return analyze(s.program, s.bodies, s.links, *s.policy, s.capabilities, options);
}

}  // namespace

const Analysis& sample_analysis() {
  static const Analysis analysis = analyze_samples({});
  return analysis;
}

const Analysis& flow_insensitive_sample_analysis() {
  static const Analysis analysis = analyze_samples({.flow_sensitive = false});
  return analysis;
}

const Method& sample_method(std::string_view name) {
  for (const Method& method : samples().program.find("shop/Orders")->methods) {
    if (method.name == name) return method;
  }
  throw std::invalid_argument("no sample is called " + std::string(name));
}

}  // namespace proxyc
