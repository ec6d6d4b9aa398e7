#include "driver/pipeline.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <optional>

#include "core/base/parallel.h"
#include "core/classfile/text.h"
#include "core/infer/inline_functions.h"
#include "driver/loading.h"
#include "driver/packaging.h"
#include "driver/probing.h"
#include "report/describe.h"
#include "report/dump.h"
#include "report/warnings.h"
#include "transform/deferred_calls.h"
#include "transform/indirect_calls.h"
#include "transform/record_methods.h"
#include "transform/rewrite.h"
#include "transform/wrapper_claims.h"

namespace proxyc {

class Pipeline::Run {
 public:
  Run(Options given, Specs specs) : options(std::move(given)), specs_(std::move(specs)) {}

  void load() {
    if (specs_.policy) check_fit(specs_);
    read_program({});
    if (!specs_.policy) return;
    ClassOverrides records = spell_out_records();
    if (!records.empty()) read_program(records);
    spec_warnings_ = bind_specs(*program, specs_);
    wrapper_claims_ = generate_wrapper_claims(*program, specs_.implementation);
    infer_plain_qualifiers();
    ClassOverrides spelled_out =
        spell_out_indirect_calls(*program, bodies, *links_, *specs_.policy, specs_.implementation,
                                 probing_.references, analysis_options().sealed);
    if (spelled_out.empty()) return;
    spelled_out.merge(records);
    read_program(std::move(spelled_out));
    infer_plain_qualifiers();
  }

  /// Analyses and rewrites in memory. Methods that overflow are sealed, and the analysis is
  /// repeated without proxies or probes in them.
  void transform() {
    if (analysis) return;
    if (!specs_.policy) throw InputError("a pspec is needed; give one with --pspec");
    AnalysisOptions choices = analysis_options();
    do {
      for (const auto& [method, reason] : choices.sealed) probing_.probes[method] = {};
      analysis.emplace(analyze(*program, bodies, *links_, *specs_.policy,
                               specs_.implementation.capabilities(), choices, probing_.probes));
      analysis_time_ = Clock::now() - start_;
      options.on_stage("rewriting");
      plan_ = plan_rewrite(*analysis);
      rewritten = rewrite_program({*analysis, plan_, specs_.implementation});
    } while (seal_overflows(choices.sealed));
    if (rewritten.classes_changed > 0 && !wrapper_claims_.bytes.empty())
      add_class(*program, wrapper_claims_.name, std::move(wrapper_claims_.bytes),
                rewritten.changes);
    options.on_stage("diagnosing");
    diagnose();
  }

  Summary summarize() const {
    Summary summary = proxyc::summarize(*analysis, plain);
    summary.flow_sensitive = options.flow_sensitive;
    summary.analysis_seconds = analysis_time_.count();
    summary.classes_changed = rewritten.classes_changed;
    for (const auto& twin : plan_.twins) summary.twins += twin ? 1 : 0;
    return summary;
  }

  const Options options;
  std::vector<Diagnostic> diagnostics;
  std::unique_ptr<Program> program;
  Bodies bodies;
  std::vector<qualify::Inference> plain;
  std::optional<Analysis> analysis;
  Rewrite rewritten;

 private:
  using Clock = std::chrono::steady_clock;

  void read_program(ClassOverrides overrides) {
    diagnostics.clear();
    options.on_stage("reading classes");
    program = load_program(options, specs_.policy ? &specs_.implementation : nullptr, diagnostics,
                           std::move(overrides));
    options.on_stage("building the IR");
    bodies = build_bodies(*program);
    if (!specs_.policy) return;
    options.on_stage("linking");
    links_.emplace(*program, *specs_.policy);
    inline_functions_ = find_inline_functions(*program, bodies);
  }

  /// A plain qualifier may reach any field, while a proxy is in none that a rule does not name.
  ClassOverrides spell_out_records() const {
    return spell_out_record_methods(*program, bodies, [&](const Field& field, const Method& code) {
      const Subject read{Subject::Kind::FieldRead, field.ref(), &field};
      return !specs_.qualifiers.empty() ||
             specs_.policy->introduction_at(*program, read, code) != nullptr;
    });
  }

  AnalysisOptions analysis_options() const {
    AnalysisOptions choices{
        options.flow_sensitive, find_entries(*program, options), {}, options.on_stage};
    for (const MethodId method : inline_functions_) choices.sealed[method] = Reason::Inline;
    for (const IntroductionRule* rule : specs_.introductions) {
      const Class* owner = rule->executor ? program->find_in_input(rule->executor->owner) : nullptr;
      if (owner != nullptr && !choices.entries.empty()) choices.entries.push_back(owner);
    }
    return choices;
  }

  /// Which checks are needed depends on all the classes, and the code of those that are proxyc's
  /// output is not read.
  void infer_plain_qualifiers() {
    std::vector<qualify::Request> requests = specs_.requests();
    const auto is_output = [](const Class* type) { return is_rewritten(*type); };
    if (!requests.empty() && std::ranges::any_of(program->frozen_classes(), is_output)) {
      requests.clear();
      warn(
          "the input has been rewritten already, so no qualifier is checked in it; give all the "
          "pspecs to the run that rewrites the compiler's output",
          "already-rewritten");
    }
    plain = qualify::infer(*program, bodies, *links_, *specs_.policy,
                           specs_.implementation.capabilities(), analysis_options(), requests);
    probing_ = plan_probes(bodies, *links_, plain, specs_.implementation);
  }

  void warn(std::string text, std::string rule) {
    diagnostics.push_back({Severity::Warning, {}, std::move(text), std::move(rule)});
  }

  /// Returns whether it sealed a new method. If not, any overflows that remain are errors.
  bool seal_overflows(SealedMethods& sealed) {
    const std::size_t before = sealed.size();
    for (const Overflow& overflow : rewritten.overflows)
      sealed.emplace(overflow.method, Reason::TooLarge);
    const bool can_retry = sealed.size() > before;
    for (const Overflow& overflow : rewritten.overflows) {
      const Body& body = bodies[overflow.method];
      const std::string name = overflow.is_of_class ? dotted(body.method->owner->name)
                                                    : display_name(body.method->ref());
      const Location location =
          overflow.is_of_class ? Location{source_path(*body.method->owner)} : locate(body, 0);
      diagnostics.push_back(
          can_retry
              ? Diagnostic{Severity::Warning, location,
                           fmt::format("no proxy {}is kept in {}, since {}",
                                       plain.empty() ? "" : "or check ", name, overflow.cause),
                           "too-large"}
              : Diagnostic{Severity::Error, location,
                           fmt::format("the markers in {} cannot be rewritten, since {}", name,
                                       overflow.cause),
                           "cannot-defer"});
    }
    return can_retry;
  }

  void warn_of_slow_method(const Outgrown& outgrown) {
    const Body& body = bodies[outgrown.method];
    diagnostics.push_back(
        {Severity::Warning, locate(body, 0),
         fmt::format("{} grows from {} to {} bytes of code, and HotSpot compiles no method of more "
                     "than {}; if it runs often, split it",
                     display_name(body.method->ref()), body.code.offsets.back(), outgrown.length,
                     kLongestCompiled),
         "too-large-to-compile"});
  }

  void diagnose() {
    diagnose_markers(*analysis, diagnostics);
    diagnose_exceptions(*analysis, specs_.implementation.capabilities(),
                        options.allows_uncovered_exceptions ? Severity::Warning : Severity::Error,
                        diagnostics);
    diagnose_early_waits(*analysis, diagnostics);
    for (const Outgrown& method : rewritten.outgrown) warn_of_slow_method(method);
    std::ranges::move(probing_.diagnostics, std::back_inserter(diagnostics));
    std::ranges::move(spec_warnings_, std::back_inserter(diagnostics));
    warn_of_unmatched_rules(specs_, diagnostics);
    std::vector<std::string> missing = program->missing_classes();
    std::erase_if(missing, [&](const std::string& name) {
      return name.ends_with(kCompanionSuffix) || name == wrapper_claims_.name;
    });
    if (!missing.empty()) {
      warn(fmt::format("the class path lacks {}, such as {}; proxies may be claimed early because "
                       "of that, so add the libraries with -cp",
                       counted(missing.size(), "class", "classes"), dotted(missing.front())),
           "missing-classes");
    }
    tidy(diagnostics);
  }

  const Clock::time_point start_ = Clock::now();
  std::chrono::duration<double> analysis_time_{};
  Specs specs_;
  std::vector<Diagnostic> spec_warnings_;
  WrapperClaims wrapper_claims_;
  std::optional<Links> links_;
  std::vector<MethodId> inline_functions_;
  ProbePlan probing_;
  Plan plan_;
};

Pipeline::Pipeline(const Options& options)
    : Pipeline(options, options.pspecs.empty() ? Specs() : load_specs(options)) {}

Pipeline::Pipeline(Options options, Specs specs)
    : run_(std::make_unique<Run>(std::move(options), std::move(specs))) {
  with_threads(run_->options.jobs, [&] { run_->load(); });
}

Pipeline::~Pipeline() = default;

Summary Pipeline::rewrite(const OutputOptions& options) {
  Summary summary;
  with_threads(run_->options.jobs, [&] {
    run_->transform();
    summary = run_->summarize();
    run_->options.on_stage("writing");
    Changes& changes = run_->rewritten.changes;
    if (!has_errors()) finish_changes(*run_->program, options, changes);
    // The report goes first, so that a failure to write it leaves the old output.
    if (!options.report.empty()) {
      write_file_atomically(options.report, as_bytes(report_json(*run_->analysis, run_->plain,
                                                                 summary, diagnostics())));
    }
    if (!has_errors()) write_output(run_->program->input(), changes, options.output);
  });
  return summary;
}

const Analysis& Pipeline::analysis() {
  with_threads(run_->options.jobs, [&] { run_->transform(); });
  return *run_->analysis;
}

std::span<const qualify::Inference> Pipeline::plain_qualifiers() {
  return run_->plain;
}

std::vector<Explanation> Pipeline::explain(std::string_view where) {
  const Selection selection(*run_->program, run_->bodies, where);
  return proxyc::explain(analysis(), run_->plain, selection);
}

std::string Pipeline::dump(std::string_view where) {
  const Selection selection(*run_->program, run_->bodies, where);
  if (run_->options.pspecs.empty()) return proxyc::dump(run_->bodies, selection);
  return proxyc::dump(analysis(), run_->plain, selection);
}

const std::vector<Diagnostic>& Pipeline::diagnostics() const {
  return run_->diagnostics;
}

bool Pipeline::has_errors() const {
  return std::ranges::count(diagnostics(), Severity::Error, &Diagnostic::severity) > 0;
}

}  // namespace proxyc
