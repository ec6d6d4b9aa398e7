#include "core/models/flow_parser.h"

#include <fmt/core.h>
#include <algorithm>
#include <cctype>
#include <charconv>

namespace proxyc {
namespace {

/// `term [-> term]`, where `term = name {.slot | .method(term, ...)} [[term]]`.
class FlowParser {
 public:
  FlowParser(const Json& source, const FlowModel& model)
      : source_(source), text_(source.string()), model_(model) {
    if (text_.size() > kMaxLength) source.fail("this flow is too long");
  }

  ModelFlow flow() {
    ModelFlow flow{term()};
    if (take("->")) {
      flow.to = term();
      if (flow.to->kind != Term::Kind::Slot && flow.to->kind != Term::Kind::Result) {
        fail("a flow ends in a slot or in result");
      }
    }
    if (!take("") || at_ < text_.size()) fail("expected '->' or the end");
    return flow;
  }

 private:
  /// Bounds the recursion, here and where the model is run.
  static constexpr std::size_t kMaxLength = 1000;

  [[noreturn]] void fail(std::string_view message) const { source_.within(at_).fail(message); }

  bool take(std::string_view token) {
    at_ = std::min(text_.find_first_not_of(' ', at_), text_.size());
    const bool is_there = text_.substr(at_).starts_with(token);
    if (is_there) at_ += token.size();
    return is_there;
  }

  std::string word() {
    take("");
    const std::size_t start = at_;
    while (at_ < text_.size() &&
           (std::isalnum(static_cast<unsigned char>(text_[at_])) != 0 || text_[at_] == '_')) {
      ++at_;
    }
    if (at_ == start) fail("expected a name");
    return std::string(text_.substr(start, at_ - start));
  }

  Term root() {
    const std::string name = word();
    if (name == "result") return {Term::Kind::Result};
    if (name == "receiver") return {Term::Kind::Operand};
    // No method has this many arguments, so it stands for no object.
    if (name == "_") return {Term::Kind::Operand, {UINT16_MAX}};
    if (std::ranges::count(model_.made, name, &FlowModel::Made::name) > 0) {
      return {Term::Kind::Made, {}, name};
    }
    if (std::uint8_t number = 0; name.starts_with("arg")) {
      const char* end = name.data() + name.size();
      const auto [stop, error] = std::from_chars(name.data() + 3, end, number);
      if (error == std::errc() && stop == end) return {Term::Kind::Operand, {number}};
    }
    at_ -= name.size();
    fail(fmt::format("\"{}\" is not receiver, result, an argument or a name in \"new\"", name));
  }

  Term term() {
    Term whole = root();
    while (take(".")) {
      Term part{Term::Kind::Slot, {}, word(), {std::move(whole)}};
      if (take("(")) {
        part.kind = Term::Kind::Call;
        while (!take(")")) {
          if (part.parts.size() > 1 && !take(",")) fail("expected ',' or ')'");
          part.parts.push_back(term());
        }
      }
      whole = std::move(part);
    }
    if (take("[")) {
      whole = {Term::Kind::Filter, {}, {}, {std::move(whole), term()}};
      if (!take("]")) fail("expected ']'");
    }
    return whole;
  }

  const Json& source_;
  std::string_view text_;
  const FlowModel& model_;
  std::size_t at_ = 0;
};

}  // namespace

ModelFlow parse_flow(const Json& text, const FlowModel& model) {
  return FlowParser(text, model).flow();
}

}  // namespace proxyc
