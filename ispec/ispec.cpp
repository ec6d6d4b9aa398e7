#include "ispec/ispec.h"

#include <algorithm>
#include <array>

#include "core/classfile/text.h"
#include "core/spec/family.h"
#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

constexpr auto kKeys = std::to_array<std::string_view>(
    {"kinds", "call_class", "claim", "wrappers", "writes_back", "unless_proxy", "class_of",
     "narrow", "box", "null_check", "holders", "streams", "steps", "qualifiers", "support"});

Template read_template(const Json& text) {
  MethodName method = parse_method_name(text);
  return {std::move(method.owner), std::move(method.name)};
}

std::optional<Template> read_optional_template(const Json* text) {
  return text == nullptr ? std::nullopt : std::optional(read_template(*text));
}

Factory read_factory(const Json& kind) {
  static constexpr std::array<std::string_view, 2> kTimings = {"deferred", "immediate"};
  kind.allow_keys(
      {"timing", "make", "make_void", "passes_operands", "fails_at_once", "stands_for_future"},
      kRuleKeys);
  Factory factory{
      .timing = kind.at("timing").choice(kTimings) == 0 ? Timing::Deferred : Timing::Immediate,
      .make = read_template(kind.at("make")),
      .make_void = read_optional_template(kind.find("make_void")),
      .passes_operands = kind.flag("passes_operands"),
      .fails_at_once = kind.flag("fails_at_once"),
      .stands_for_future = kind.flag("stands_for_future")};
  if (factory.make_void && factory.timing != Timing::Deferred) {
    kind.at("make_void").key_location.fail("only a deferred kind can have \"make_void\"");
  }
  return factory;
}

ClaimTemplates read_claim(const Json& claim) {
  claim.allow_keys({"reference", "int", "long", "float", "double"});
  return {.reference = read_template(claim.at("reference")),
          .as_int = read_template(claim.at("int")),
          .as_long = read_template(claim.at("long")),
          .as_float = read_template(claim.at("float")),
          .as_double = read_template(claim.at("double"))};
}

HolderTemplates read_holders(const Json& holders) {
  holders.allow_keys({"track", "admit", "claim_all", "release", "load", "store", "adopt",
                      "track_array", "close", "add", "set", "put"});
  return {.track = read_template(holders.at("track")),
          .admit = read_template(holders.at("admit")),
          .claim_all = read_template(holders.at("claim_all")),
          .release = read_template(holders.at("release")),
          .load = read_template(holders.at("load")),
          .store = read_template(holders.at("store")),
          .adopt = read_optional_template(holders.find("adopt")),
          .track_array = read_optional_template(holders.find("track_array")),
          .close = read_optional_template(holders.find("close")),
          .add = read_optional_template(holders.find("add")),
          .set = read_optional_template(holders.find("set")),
          .put = read_optional_template(holders.find("put"))};
}

WrapperClass read_wrapper(const Json& wrapper) {
  wrapper.allow_keys({"class", "claim"}, kRuleKeys);
  const Json& claim = wrapper.at("claim");
  if (claim.string().empty() || claim.text.find_first_of("#.( ") != std::string::npos) {
    claim.fail(R"(expected only the name of a method of the class, such as "get")");
  }
  return {parse_class_name(wrapper.at("class")), to_modified_utf8(claim.text)};
}

QualifierTemplates read_qualifier(const Json& rule) {
  rule.allow_keys(
      {"check", "mark", "transfer", "inherit", "clear", "flow_sensitive", "looks_inside"},
      kRuleKeys);
  const auto unless_denied = [&](std::string_view key) {
    return rule.find(key) == nullptr || rule.flag(key);
  };
  QualifierTemplates templates{.check = read_optional_template(rule.find("check")),
                               .mark = read_optional_template(rule.find("mark")),
                               .transfer = read_optional_template(rule.find("transfer")),
                               .inherit = read_optional_template(rule.find("inherit")),
                               .clear = read_optional_template(rule.find("clear")),

                               .flow_sensitive = unless_denied("flow_sensitive"),
                               .looks_inside = unless_denied("looks_inside")};
  if (!templates.check &&
      (templates.mark || templates.transfer || templates.inherit || templates.clear)) {
    rule.fail(R"(marks are of no use without a "check")");
  }
  return templates;
}

bool knows(const SpecFile& file, const SpecFile& other) {
  return &file == &other || std::ranges::count(file.ancestors, &other) > 0;
}

/// These add up, because a spec may still use the templates of those that it extends.
std::vector<std::string> read_support(const SpecFamily& family) {
  std::vector<std::string> prefixes;
  for (const auto& file : family.files()) {
    for (const Json& pattern : file->root.list_at("support")) {
      std::string prefix = parse_class_prefix(pattern);
      if (std::ranges::find(prefixes, prefix) == prefixes.end()) prefixes.push_back(prefix);
    }
  }
  return prefixes;
}

}  // namespace

Implementation load_ispec(std::span<const std::string> files_or_builtins) {
  const SpecFamily family(files_or_builtins, {"ispec", builtin_ispecs(), kKeys});
  Implementation result{.name = family.name(), .support = read_support(family)};

  if (const Json* name = family.setting("call_class")) result.call_class = parse_class_name(*name);
  for (const auto [file, kind] : family.rules("kinds")) {
    const Factory& factory = result.factories[kind->at("id").string()] = read_factory(*kind);
    if (factory.timing == Timing::Deferred && result.call_class.empty()) {
      kind->at("timing").fail("a deferred kind needs the spec to have a \"call_class\"");
    }
  }

  const std::vector<Definition> wrappers = family.rules("wrappers");
  for (const auto [file, rule] : family.rules("qualifiers")) {
    QualifierTemplates& added = result.qualifiers[rule->at("id").string()] = read_qualifier(*rule);
    if (!file->is_builtin()) added.file = file->source.label;
  }
  if (const Json* claim = family.setting("claim")) {
    result.claim = read_claim(*claim);
  } else if (wrappers.empty() && (!result.factories.empty() || result.qualifiers.empty())) {
    family.main().root.fail(
        R"(an ispec needs a "claim" or "wrappers", of its own or from one that it extends)");
  }
  if (const Json* flag = family.setting("writes_back")) result.writes_back = flag->boolean();
  result.unless_proxy = read_optional_template(family.setting("unless_proxy"));
  result.narrow = read_optional_template(family.setting("narrow"));
  result.box = read_optional_template(family.setting("box"));
  // An ispec that has claims of its own has proxies that an inherited one would not know.
  const std::vector<Definition> claims = family.settings("claim");
  const auto fits_claims = [&](Definition setting) {
    return setting.value->kind != Json::Kind::Null && !claims.empty() &&
           knows(*setting.file, *claims.front().file);
  };
  for (const Definition check : family.settings("null_check")) {
    if (fits_claims(check)) result.null_check = read_template(*check.value);
  }
  const std::vector<Definition> call_classes = family.settings("call_class");
  for (const Definition steps : family.settings("steps")) {
    if (fits_claims(steps) && !call_classes.empty() &&
        knows(*steps.file, *call_classes.front().file))
      result.steps = parse_class_name(*steps.value);
  }
  for (const Definition streams : family.settings("streams")) {
    if (fits_claims(streams) && !result.steps.empty())
      result.streams = parse_class_name(*streams.value);
  }
  result.class_of = read_optional_template(family.setting("class_of"));
  if (const Json* holders = family.setting("holders")) result.holders = read_holders(*holders);
  for (const Definition rule : wrappers) result.add_wrapper(read_wrapper(*rule.value));
  return result;
}

}  // namespace proxyc
