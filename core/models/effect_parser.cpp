#include "core/models/effect_parser.h"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include "core/spec/pattern_parser.h"

namespace proxyc {
namespace {

constexpr auto kVerbs = std::to_array<std::string_view>(
    {"reads", "inspects", "writes", "shares", "uses", "calls", "keeps", "copies", "returns",
     "returns-element-of", "closes", "ends-transaction-of", "gets-context", "sets-context",
     "carries", "throws"});
static_assert(kVerbs.size() == static_cast<std::size_t>(Verb::Carries) + 2);

constexpr auto kTraits = std::to_array<std::string_view>({"opaque",
                                                          "blocks",
                                                          "logs",
                                                          "starts",
                                                          "defers",
                                                          "joins-transaction",
                                                          "initializes",
                                                          "loops",
                                                          "consumes",
                                                          "updates",
                                                          "locks",
                                                          "runs-transaction",
                                                          "begins-transaction",
                                                          "suspends-transaction",
                                                          "has-no-transaction",
                                                          "scopes",
                                                          "makes-thread-safe",
                                                          "makes-serial",
                                                          "makes-proxy",
                                                          "is-advised",
                                                          "is-carrier",
                                                          "is-command",
                                                          "reads-context",
                                                          "pure"});
static_assert(kTraits.size() == static_cast<std::size_t>(Trait::ReadsContext) + 2);

/// A part of a string, at which a complaint can point.
Json word_of(const Json& phrase, std::size_t first, std::size_t count = std::string::npos) {
  return {Json::Kind::String, phrase.within(first), phrase.text.substr(first, count)};
}

void add_trait(const Json& word, EffectModel& model) {
  const std::size_t index = word.choice(kTraits);
  const bool is_pure = index + 1 == kTraits.size();
  if (!is_pure) model.traits.add(static_cast<Trait>(index));
  model.replaces_body |= is_pure || static_cast<Trait>(index) <= Trait::Logs;
}

void add_phrase(const Json& verb, const Json& object, const MethodPattern& method,
                EffectModel& model) {
  const std::size_t index = verb.choice(kVerbs);
  const bool throws = index + 1 == kVerbs.size();
  if (throws) {
    model.thrown.push_back(parse_class_name(object));
  } else {
    model.phrases.push_back({static_cast<Verb>(index), parse_operand(object, method)});
  }
  model.replaces_body |= throws || static_cast<Verb>(index) < Verb::Closes;
}

}  // namespace

EffectModel parse_effects(std::span<const Json> phrases, const MethodPattern& method) {
  EffectModel model;
  for (const Json& phrase : phrases) {
    const std::size_t space = phrase.string().find(' ');
    if (space != std::string::npos) {
      add_phrase(word_of(phrase, 0, space), word_of(phrase, space + 1), method, model);
    } else if (std::ranges::count(kVerbs, phrase.text) > 0) {
      phrase.fail(fmt::format(R"("{}" needs an object, as in "reads arg0")", phrase.text));
    } else {
      add_trait(phrase, model);
    }
  }
  return model;
}

}  // namespace proxyc
