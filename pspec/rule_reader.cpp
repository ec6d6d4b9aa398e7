#include "pspec/rule_reader.h"

#include <array>

#include "pspec/qualifier_reader.h"
#include "spec/pattern_parser.h"

namespace proxyc {
namespace {

using Shape = IntroductionRule::Shape;

bool is_marker(Definition rule) {
  return rule.value->find("marker") != nullptr;
}

bool returns_object(const MethodPattern& pattern) {
  return pattern.result && pattern.result->is_object();
}

Shape read_shape(const Json& around) {
  static constexpr std::array<std::string_view, 3> kWords = {"call", "receiver", "value"};
  static constexpr std::array kShapes = {Shape::AroundCall, Shape::AroundReceiver,
                                         Shape::AroundValue};
  return kShapes[around.choice(kWords)];
}

Locking read_locking(const Json& word) {
  static constexpr std::array<std::string_view, 6> kWords = {
      "acquires", "releases", "view", "waits", "inside", "perhaps-inside"};
  return static_cast<Locking>(1 + word.choice(kWords));
}

/// The analysis finds what a marker wraps on top of the stack, and puts a proxy in its place.
OperandIndex operand_of_marker(const Json& text, const MethodPattern& pattern) {
  if (!pattern.has_fixed_arity() || pattern.parameters.empty()) {
    text.fail("a marker's pattern must list its parameters, the last of which is what it wraps");
  }
  if (pattern.names_constructor()) text.fail("a marker must be a static method");
  return static_cast<OperandIndex>(pattern.parameters.size() - 1);
}

std::vector<Definition> about_proxies(const SpecFamily& family, std::string_view section) {
  std::vector<Definition> rules = family.rules(section);
  std::erase_if(rules, [](Definition rule) { return !qualifier_of(rule).empty(); });
  return rules;
}

class RuleReader {
 public:
  explicit RuleReader(Rules& rules) : rules_(rules) {}

  void read(const SpecFamily& family) {
    const std::vector<Definition> introductions = about_proxies(family, "introduce");
    rules_.introductions.reserve(introductions.size());  // Call rules point into it.
    // Markers come first: each stays a marker where a pattern such as **#* matches it too.
    for (const bool markers : {true, false}) {
      for (const Definition rule : introductions) {
        if (is_marker(rule) == markers) read_introduction(rule);
      }
    }
    for (const Definition rule : about_proxies(family, "require")) read_requirement(rule);
    for (const Definition rule : about_proxies(family, "accept")) read_acceptance(rule);
    for (const Definition rule : family.rules("library")) read_library_rule(rule);
    for (const Definition rule : family.rules("vouch")) read_annotations(rule, rules_.vouchers);
    for (const Definition rule : family.rules("inert")) read_annotations(rule, rules_.inert);
    read_own_annotations(family);
    for (const Definition setting : family.all_settings("keep_whole")) {
      for (const Json& text : setting.value->list())
        rules_.kept_whole.push_back(parse_scope_pattern(text));
    }
    rules_.calls = CallRules(std::move(calls_));
  }

 private:
  const RuleRecord& record(Definition rule) { return rules_.record(rule); }

  CallRule& add_call(const RuleRecord& record, const Json& pattern) {
    return calls_.emplace_back(CallRule{&record, parse_method_pattern(pattern)});
  }

  void read_introduction(Definition definition) {
    const Json& rule = *definition.value;
    if (const Json* value = rule.find("value")) {
      value->key_location.fail(R"(only a "qualifier" can be introduced by "value", and no "kind")");
    }
    rule.allow_keys({"kind", "qualifier", "call", "marker", "annotation", "field", "parameter",
                     "allocation", "includes_void", "around", "handler", "operands", "on", "within",
                     "concurrent", "executor"},
                    kRuleKeys);
    if (rule.find("kind") == nullptr)
      rule.fail(R"(the key "kind" is missing, or for a plain qualifier "qualifier")");
    const IntroductionScope& scope =
        rules_.scopes.emplace_back(IntroductionScope{&record(definition), read_within(rule)});
    IntroductionRule& introduction = rules_.introductions.emplace_back(
        IntroductionRule{.id = scope.record->id(),
                         .kind = rule.at("kind").string(),
                         .is_concurrent = rule.flag("concurrent")});
    const Json& selector =
        find_selector(rule, {"marker", "call", "annotation", "field", "parameter", "allocation"});
    if (selector.key == "marker") return read_marker(rule, *scope.record, introduction);
    refuse_keys(rule, {"around", "handler"}, selector.key);
    if (const Json* text = rule.find("executor")) {
      MethodName member = parse_getter_name(*text);
      introduction.executor = {std::move(member.owner), std::move(member.name)};
    }
    if (selector.key == "call") return read_matched_calls(rule, *scope.record, introduction);
    refuse_keys(rule, {"includes_void"}, selector.key);
    introduction.needs_immediate = selector.key == "field" || selector.key == "parameter";
    rules_.other_introductions.add(introduction, *scope.record,
                                   read_subjects(rule, selector, qualify::Role::Introduce),
                                   scope.within);
  }

  static void refuse_keys(const Json& rule, std::initializer_list<std::string_view> keys,
                          std::string_view rival) {
    for (const std::string_view key : keys) {
      if (const Json* member = rule.find(key)) {
        member->key_location.fail("\"" + member->key + "\" does not go with \"" +
                                  std::string(rival) + "\"");
      }
    }
  }

  void read_matched_calls(const Json& rule, const RuleRecord& record,
                          IntroductionRule& introduction) {
    introduction.includes_void = rule.flag("includes_void");
    for (const Json& text : rule.some_at("call")) {
      CallRule& call = add_call(record, text);
      call.introduction = &introduction;
      if (call.pattern.names_constructor()) {
        text.fail(R"(a constructor is named by its class, as an "allocation")");
      }
    }
    refuse_keys(rule, {"operands", "on"}, "call");
  }

  void read_marker(const Json& rule, const RuleRecord& record, IntroductionRule& introduction) {
    refuse_keys(rule, {"includes_void", "operands", "on", "executor"}, "marker");
    const Json& text = rule.at("marker");
    CallRule& call = add_call(record, text);
    call.introduction = &introduction;
    introduction.shape = read_shape(rule.at("around"));
    introduction.operand = operand_of_marker(text, call.pattern);
    if (introduction.shape != Shape::AroundValue && !call.pattern.parameters.back().is_object()) {
      text.fail("this marker's last parameter must have the type Object");
    }
    if (!returns_object(call.pattern)) text.fail("a marker's pattern must end in \": Object\"");

    if (const Json* handler = rule.find("handler")) {
      const OperandName name = parse_operand(*handler, call.pattern);
      if (name.kind != OperandName::Kind::Argument || name.argument == introduction.operand) {
        handler->fail("the handler must be one argument, before the last");
      }
      introduction.handler = name.argument;
    }
  }

  void read_requirement(Definition definition) {
    const Json& rule = *definition.value;
    rule.allow_keys(
        {"qualifier", "operation", "call", "annotation", "field", "result", "operands", "on"},
        kRuleKeys);
    const Json& selector =
        find_selector(rule, {"operation", "call", "annotation", "field", "result"});
    if (selector.key == "operation") return read_operations(rule);
    const RuleRecord& owner = record(definition);
    if (selector.key != "call") {
      return rules_.other_requirements.add(
          owner, owner, read_subjects(rule, selector, qualify::Role::Require), {});
    }
    refuse_keys(rule, {"on"}, "call");
    for (const Json& text : rule.some_at("call")) {
      CallRule& call = add_call(owner, text);
      for (const Json& name : rule.some_at("operands")) {
        call.required.push_back(parse_operand(name, call.pattern));
      }
    }
  }

  void read_operations(const Json& rule) {
    refuse_keys(rule, {"operands", "on"}, "operation");
    std::array<std::string_view, kOperationCount> ids;
    for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = info(static_cast<Reason>(i)).id;
    for (const Json& id : rule.some_at("operation")) rules_.operations.set(id.choice(ids));
  }

  void read_acceptance(Definition definition) {
    const Json& rule = *definition.value;
    rule.allow_keys({"qualifier", "call", "operands"}, kRuleKeys);
    const RuleRecord& owner = record(definition);
    for (const Json& text : rule.some_at("call")) {
      CallRule& call = add_call(owner, text);
      for (const Json& name : rule.some_at("operands")) {
        call.accepted_arguments.push_back(parse_object_argument(name, call.pattern));
      }
    }
  }

  void read_library_rule(Definition definition) {
    static constexpr std::array<std::pair<std::string_view, Use>, 4> kUses = {
        {{"keeps", Use::Keeps},
         {"works_on", Use::Works},
         {"reads", Use::Reads},
         {"ignores", Use::Ignores}}};
    const Json& rule = *definition.value;
    rule.allow_keys({"call", "keeps", "works_on", "reads", "ignores", "returns", "rejects_null",
                     "looks_up_members", "calls_back_in_place", "inspects_callers", "locking"},
                    kRuleKeys);
    const RuleRecord& owner = record(definition);
    for (const Json& text : rule.some_at("call")) {
      CallRule& call = add_call(owner, text);
      call.looks_up_members = rule.flag("looks_up_members");
      call.calls_back_in_place = rule.flag("calls_back_in_place");
      call.inspects_callers = rule.flag("inspects_callers");
      if (const Json* locking = rule.find("locking")) call.locking = read_locking(*locking);
      for (const auto& [key, use] : kUses) {
        for (const Json& name : rule.list_at(key)) {
          call.uses.push_back({parse_operand(name, call.pattern), use});
        }
      }
      for (const Json& name : rule.list_at("rejects_null")) {
        call.null_checked_arguments.push_back(parse_object_argument(name, call.pattern));
        if (!call.pattern.result || call.pattern.result->primitive != 'V')
          text.fail(R"(with "rejects_null", the pattern must end in ": void")");
      }
      if (const Json* name = rule.find("returns")) {
        call.returns = {OperandName::Kind::Argument, parse_object_argument(*name, call.pattern)};
        if (!returns_object(call.pattern)) {
          text.fail("with \"returns\", the pattern must end in \": Object\"");
        }
      }
    }
  }

  void read_annotations(Definition definition, std::vector<AnnotationRule>& out) {
    definition.value->allow_keys({"annotation"}, kRuleKeys);
    const RuleRecord& owner = record(definition);
    for (const Json& text : definition.value->some_at("annotation")) {
      out.push_back({&owner, parse_annotation_pattern(text)});
    }
  }

  /// An annotation that a rule selects by is there for proxyc, and not for an agent.
  void read_own_annotations(const SpecFamily& family) {
    for (const std::string_view section : {"introduce", "require", "sanitize"}) {
      for (const Definition rule : family.rules(section)) {
        for (const Json& text : rule.value->list_at("annotation"))
          rules_.inert.push_back({nullptr, parse_annotation_pattern(text)});
      }
    }
    for (const CallRule& call : calls_) {
      if (call.introduction == nullptr) continue;
      for (const Glob& annotation : call.pattern.annotations)
        rules_.inert.push_back({nullptr, annotation});
    }
  }

  Rules& rules_;
  std::vector<CallRule> calls_;
};

}  // namespace

void read_rules(const SpecFamily& family, Rules& rules) {
  RuleReader(rules).read(family);
}

}  // namespace proxyc
