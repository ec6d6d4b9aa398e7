#include "driver/rewriting.h"

#include "api/policies.h"
#include "core/base/parallel.h"
#include "core/classfile/text.h"
#include "passes/proxies/claim_paths.h"
#include "passes/qualifiers/describe.h"

namespace proxyc::api {
namespace {

Location publish(const proxyc::Location& location) {
  return {location.path, location.line};
}

std::vector<Step> publish(const std::vector<Note>& notes) {
  std::vector<Step> steps;
  for (const Note& note : notes) steps.push_back({publish(note.location), note.text});
  return steps;
}

Site site(const Member& host, const proxyc::Location& location, std::string_view qualifier,
          std::string_view reason, std::string text) {
  return {dotted(host.owner->name), to_utf8(host.name),  publish(location),
          std::string(qualifier),   std::string(reason), std::move(text)};
}

void add_proxies(const Analysis& analysis, Solution& out) {
  for (const Body& body : analysis.bodies) {
    for (const Introduction& each : analysis.introductions[body.method->id].all) {
      out.introductions.push_back(site(*body.method, locate(body, each.first), "proxy",
                                       each.rule->id, proxies::introduced_call(body, each)));
    }
  }
  proxies::ClaimPaths paths(analysis);
  for (const proxyc::Label& label : analysis.solution.labels) {
    out.labels.push_back(
        {site(*analysis.bodies[label.method].method, proxies::locate(analysis, label), "proxy",
              info(label.coercion->reason).id, proxies::why_claimed(analysis, label)),
         publish(paths.describe(label))});
  }
}

void add_plain(const Bodies& bodies, const qualifiers::Inference& inference, Solution& out) {
  const qualifiers::PlainDescriber words(bodies, inference);
  const auto site_of = [&](const qualifiers::Occurrence& each, std::string text) {
    return site(words.host(each), words.locate(each), inference.qualifier.name, each.rule->id,
                std::move(text));
  };
  for (const qualifiers::PlainIntroduction& each : inference.flows.introductions)
    out.introductions.push_back(site_of(each, words.what(each)));
  for (const qualifiers::PlainLabel& label : inference.labels) {
    out.labels.push_back(
        {site_of(*label.coercion, words.why(*label.coercion)), publish(words.path(label))});
  }
}

proxyc::Options own_options(const Options& options) {
  proxyc::Options own{.input = options.input,
                      .pspecs = options.pspecs,
                      .ispecs = options.ispecs,
                      .class_path = options.class_path,
                      .jdk = options.jdk,
                      .entries = options.entries,
                      .jobs = options.jobs,
                      .flow_sensitive = options.flow_sensitive};
  if (own.pspecs.empty() && !options.policy) throw InputError("a pspec or a policy is needed");
  if (own.pspecs.empty()) own.pspecs = {"builtin:wrappers.json", "builtin:values.json"};
  return own;
}

RewriteResult rewrite(const proxyc::Options& own, const Options& options) {
  Specs specs = load_specs(own);
  add_implementation(options.implementation, specs);
  if (options.policy) add_policy(options.policy, specs);
  std::optional<RewriteResult> result;
  with_threads(own.jobs, [&] { result.emplace(run_rewrite(own, std::move(specs))); });
  return std::move(result).value();
}

template <typename Work>
auto with_public_errors(Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw BadInput(error.what());
  }
}

}  // namespace

std::string_view version() {
  return PROXYC_VERSION;
}

struct Pipeline::State {
  explicit State(const Options& options)
      : own(own_options(options)), result(rewrite(own, options)) {}

  const proxyc::Options own;
  RewriteResult result;
  bool has_written = false;
};

Pipeline::Pipeline(const Options& options)
    : state_(with_public_errors([&] { return std::make_unique<State>(options); })) {}

Pipeline::Pipeline(Pipeline&&) noexcept = default;
Pipeline& Pipeline::operator=(Pipeline&&) noexcept = default;
Pipeline::~Pipeline() = default;

Solution Pipeline::solution() const {
  Solution solution;
  add_proxies(state_->result.proxies.analysis, solution);
  for (const qualifiers::Inference& inference : state_->result.plain())
    add_plain(state_->result.proxies.analysis.bodies, inference, solution);
  return solution;
}

std::vector<Message> Pipeline::messages() const {
  std::vector<Message> messages;
  for (const Diagnostic& each : state_->result.diagnostics) {
    const Severity severity = each.severity == proxyc::Severity::Error     ? Severity::Error
                              : each.severity == proxyc::Severity::Warning ? Severity::Warning
                                                                           : Severity::Note;
    messages.push_back({severity, publish(each.location), each.text, each.rule});
  }
  return messages;
}

bool Pipeline::write(const Output& output) {
  if (std::exchange(state_->has_written, true)) throw std::logic_error("a pipeline writes once");
  return with_public_errors([&] {
    with_threads(state_->own.jobs, [&] {
      write_rewrite(state_->result, state_->own,
                    {output.path, output.report, output.link_runtime, output.strip_signatures});
    });
    return !has_errors(state_->result.diagnostics);
  });
}

}  // namespace proxyc::api
