#include "pspec/batch_rules.h"

#include <algorithm>
#include <charconv>
#include "core/base/error.h"
#include "core/classfile/annotation_values.h"
#include "core/program/resolution.h"
#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

std::int32_t read_size(const Json& text) {
  std::int32_t size = 0;
  const char* end = text.text.data() + text.text.size();
  if (text.kind != Json::Kind::Number || std::from_chars(text.text.data(), end, size).ptr != end ||
      size < 1)
    text.fail("the size of a batch must be a whole number, and at least 1");
  return size;
}

std::string read_name(const Json& text) {
  if (text.string().empty() || text.text.find_first_of(" ,|#()*") != std::string::npos)
    text.fail("this must be a plain name");
  return text.text;
}

}  // namespace

BatchRules::BatchRules(const SpecFamily& family, RuleRecords& records) {
  for (const Definition definition : family.rules("batch")) {
    const Json& rule = *definition.value;
    if (const Json* annotation = rule.find("annotation")) {
      rule.allow_keys({"annotation"}, kRuleKeys);
      annotations_.push_back(parse_annotation_pattern(*annotation));
      continue;
    }
    rule.allow_keys({"call", "bulk", "key", "max_size"}, kRuleKeys);
    BulkForm bulk{.name = read_name(rule.at("bulk"))};
    if (const Json* size = rule.find("max_size")) bulk.max_size = read_size(*size);
    for (const Json& key : rule.list_at("key")) bulk.keys.push_back(read_name(key));
    const RuleRecord& record = records.add(definition);
    for (const Json& text : rule.some_at("call"))
      pairs_.push_back({&record, parse_method_pattern(text), bulk});
  }
}

std::optional<BulkForm> BatchRules::declared_by(const Method& method) const try {
  // A compiler copies the annotation to a bridge, whose types say less.
  if (annotations_.empty() || method.is(kSynthetic)) return std::nullopt;
  for (const Retention retention : {Retention::Class, Retention::Runtime}) {
    for (const Annotation& annotation :
         read_annotations(method.owner->file.pool, method.info->attributes, retention)) {
      const auto names_it = [&](const Glob& glob) { return glob.matches(annotation.type); };
      if (std::ranges::none_of(annotations_, names_it)) continue;
      BulkForm bulk;
      for (const Annotation::Element& element : annotation.elements) {
        if (element.name == "value") bulk.name = element.value;
        if (element.name == "maxSize") bulk.max_size = element.number;
      }
      return bulk;
    }
  }
  return std::nullopt;
} catch (const InputError&) {
  // The JVM runs a method whose annotations are malformed.
  return std::nullopt;
}

std::optional<BulkForm> BatchRules::of_call(const Program& program, const MemberRef& callee,
                                            const Method& resolved) const {
  if (std::optional<BulkForm> own = declared_by(resolved)) return own;
  for (const Method* overridden : overridden_methods(program, resolved)) {
    if (std::optional<BulkForm> inherited = declared_by(*overridden)) return inherited;
  }
  for (const Pair& pair : pairs_) {
    if (!pair.single.matches(program, callee, &resolved)) continue;
    pair.record->note_match();
    return pair.bulk;
  }
  return std::nullopt;
}

}  // namespace proxyc
