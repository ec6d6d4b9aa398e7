#include "pspec/wrapper_reader.h"

#include <algorithm>
#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

using Shape = IntroductionRule::Shape;

Shape read_shape(const Json& around) {
  static constexpr std::array<std::string_view, 4> kWords = {"call", "receiver", "value",
                                                             "function"};
  static constexpr std::array kShapes = {Shape::AroundCall, Shape::AroundReceiver,
                                         Shape::AroundValue, Shape::AroundFunction};
  return kShapes[around.choice(kWords)];
}

OperandIndex operand_of_marker(const Json& rule, const MethodPattern& pattern, Shape shape) {
  const Json& text = rule.at("marker");
  if (!pattern.has_fixed_arity() || pattern.parameters.empty()) {
    text.fail("a marker's pattern must list its parameters, the last of which is what it wraps");
  }
  if (pattern.names_constructor()) text.fail("a marker must be a static method");
  const Json* named = rule.find("wraps");
  if (named == nullptr) return static_cast<OperandIndex>(pattern.parameters.size() - 1);
  if (shape != Shape::AroundCall) named->fail(R"("wraps" is for a marker around a "call")");
  return parse_object_argument(*named, pattern);
}

class WrapperReader {
 public:
  explicit WrapperReader(Rules& rules) : rules_(rules) {}

  void read(const SpecFamily& family, std::span<const PolicyRule> all) {
    rules_.introductions.reserve(all.size());  // Call rules point into it.
    // Markers come first: each stays a marker where a pattern such as **#* matches it too.
    for (const bool markers : {true, false}) {
      for (const PolicyRule& rule : all) {
        if (rule.topic == Topic::Wrappers && (rule.selector == "marker") == markers) read(rule);
      }
    }
    for (const Definition rule : family.rules("vouch")) read_annotations(rule, rules_.vouchers);
    for (const Definition rule : family.rules("inert")) read_annotations(rule, rules_.inert);
    for (const PolicyRule& rule : all) {
      // An annotation that a rule selects by is there for proxyc, and not for an agent.
      if (rule.selector != "annotation" || rule.topic == Topic::Transparency) continue;
      for (const Json& text : rule.patterns)
        rules_.inert.push_back({nullptr, parse_annotation_pattern(text)});
    }
    for (const Definition setting : family.all_settings("keep_whole")) {
      for (const Json& text : setting.value->list())
        rules_.kept_whole.push_back(parse_scope_pattern(text));
    }
  }

 private:
  void read(const PolicyRule& rule) {
    if (rule.selector == "operation") return read_operations(rule);
    const RuleRecord& record = rules_.records.add(rule.definition);
    if (rule.role == Role::Introduce) return read_introduction(rule, record);
    if (rule.selector != "call")
      return rules_.other_requirements.add(record, record, read_subjects(rule), {});
    for (const Json& text : rule.patterns) {
      CallRule& call = rules_.calls.add(record, parse_method_pattern(text));
      for (const Json& name : rule.json().some_at("operands")) {
        rule.role == Role::Require
            ? call.required.push_back(parse_operand(name, call.pattern))
            : call.accepted_arguments.push_back(parse_object_argument(name, call.pattern));
      }
    }
  }

  void read_introduction(const PolicyRule& rule, const RuleRecord& record) {
    const Json& json = rule.json();
    const IntroductionScope& scope =
        rules_.scopes.emplace_back(IntroductionScope{&record, read_within(json)});
    IntroductionRule& introduction = rules_.introductions.emplace_back(IntroductionRule{
        .id = record.id(),
        .kind = json.at("kind").string(),
        .is_concurrent = json.flag("concurrent"),
        .includes_void = json.flag("includes_void"),
        .needs_immediate = rule.selector == "field" || rule.selector == "parameter"});
    if (const Json* text = json.find("executor")) {
      MethodName member = parse_getter_name(*text);
      introduction.executor = {std::move(member.owner), std::move(member.name)};
    }

    if (rule.selector == "marker") return read_marker(json, record, introduction);
    if (rule.selector != "call")
      return rules_.other_introductions.add(introduction, record, read_subjects(rule),
                                            scope.within);
    for (const Json& text : rule.patterns) {
      if (add_call(text, record, introduction).names_constructor())
        text.fail(R"(a constructor is named by its class, as an "allocation")");
    }
  }

  const MethodPattern& add_call(const Json& text, const RuleRecord& record,
                                const IntroductionRule& introduction) {
    CallRule& call = rules_.calls.add(record, parse_method_pattern(text));
    call.introduction = &introduction;
    for (const Glob& annotation : call.pattern.annotations)
      rules_.inert.push_back({nullptr, annotation});
    return call.pattern;
  }

  void read_marker(const Json& rule, const RuleRecord& record, IntroductionRule& introduction) {
    const Json& text = rule.at("marker");
    const MethodPattern& pattern = add_call(text, record, introduction);
    introduction.shape = read_shape(rule.at("around"));
    introduction.operand = operand_of_marker(rule, pattern, introduction.shape);
    if (introduction.shape < Shape::AroundValue &&
        !pattern.parameters[introduction.operand].is_object()) {
      text.fail("this marker's last parameter must have the type Object");
    }
    if (!pattern.result || !pattern.result->is_object())
      text.fail("a marker's pattern must end in \": Object\"");

    if (const Json* start = rule.find("start")) {
      static constexpr std::array<std::string_view, 3> kWords = {"at-marker", "ahead", "in-batch"};
      introduction.start = static_cast<IntroductionRule::Start>(start->choice(kWords));
      if (introduction.shape != Shape::AroundCall)
        start->key_location.fail(R"("start" is for a marker around a "call")");
    }
    if (const Json* handler = rule.find("handler")) {
      const OperandName name = parse_operand(*handler, pattern);
      if (name.kind != OperandName::Kind::Argument || name.argument == introduction.operand) {
        handler->fail("the handler must be one argument, and not the one that is wrapped");
      }
      introduction.handler = name.argument;
    }
  }

  void read_operations(const PolicyRule& rule) {
    std::array<std::string_view, kOperationCount> ids;
    for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = info(static_cast<Reason>(i)).id;
    for (const Json& id : rule.patterns) rules_.operations.set(id.choice(ids));
  }

  void read_annotations(Definition definition, std::vector<AnnotationRule>& out) {
    definition.value->allow_keys({"annotation"}, kRuleKeys);
    const RuleRecord& owner = rules_.records.add(definition);
    for (const Json& text : definition.value->some_at("annotation")) {
      out.push_back({&owner, parse_annotation_pattern(text)});
    }
  }

  Rules& rules_;
};

}  // namespace

void read_wrappers(const SpecFamily& family, std::span<const PolicyRule> all, Rules& rules) {
  WrapperReader(rules).read(family, all);
}

}  // namespace proxyc
