#include "core/spec/json_parser.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

namespace proxyc {
namespace {

constexpr std::size_t kDeepestNesting = 64;

/// Strict JSON with the offsets of the original. nlohmann/json reports no positions and takes no
/// trailing commas, so a pass over the text supplies both.
struct StrictText {
  std::string text;
  std::vector<std::size_t> starts;  ///< Of each key and value, in order.
};

std::size_t end_of_comment(const SourceText& source, std::size_t start) {
  const std::string& text = source.text;
  if (text[start + 1] == '/') return std::min(text.find_first_of("\r\n", start), text.size());
  const std::size_t close = text.find("*/", start + 2);
  if (close == std::string::npos) SpecLocation{&source, start}.fail("this comment never ends");
  return close + 2;
}

std::size_t end_of_token(std::string_view text, std::size_t start) {
  if (text[start] == '{' || text[start] == '[') return start + 1;
  if (text[start] != '"') return text.find_first_of(" \t\r\n,:]}/", start + 1);
  std::size_t at = start + 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return at + 1;
}

StrictText make_strict(const SourceText& source) {
  const std::string_view text = source.text;
  StrictText strict{.text = source.text};
  char previous = ',';
  std::size_t comma = std::string_view::npos;  // The last token, if it is a comma after a value.
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    const char first = text[at];
    end = at + 1;
    if (first == ' ' || first == '\t' || first == '\r' || first == '\n') continue;
    if (text.substr(at, 2) == "//" || text.substr(at, 2) == "/*") {
      end = end_of_comment(source, at);
      strict.text.replace(at, end - at, end - at, ' ');
      continue;
    }
    if (first == '\0') SpecLocation{&source, at}.fail("a spec cannot contain a zero byte");
    if (first == ']' || first == '}') {
      if (comma != std::string_view::npos) strict.text[comma] = ' ';
    } else if (first != ',' && first != ':') {
      strict.starts.push_back(at);
      end = end_of_token(text, at);
    }
    const bool follows_value = std::string_view("[{,:").find(previous) == std::string_view::npos;
    comma = first == ',' && follows_value ? at : std::string_view::npos;
    previous = first;
  }
  return strict;
}

class TreeBuilder : public nlohmann::json::json_sax_t {
 public:
  TreeBuilder(const SourceText& source, std::span<const std::size_t> starts)
      : source_(source), starts_(starts), open_(1) {}

  Json take() { return std::move(open_.front().children.front()); }

  bool null() override { return add(Json::Kind::Null, {}); }
  bool boolean(bool value) override { return add(Json::Kind::Boolean, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return number(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return number(std::to_string(value)); }
  bool number_float(number_float_t, const string_t& text) override { return number(text); }
  bool string(string_t& text) override { return add(Json::Kind::String, text); }
  bool binary(binary_t&) override { return false; }
  bool start_object(std::size_t) override { return open(Json::Kind::Object); }
  bool start_array(std::size_t) override { return open(Json::Kind::Array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    next_.key = name;
    next_.key_location = next_location();
    const auto [first, is_new] = keys_.back().try_emplace(name, next_.key_location);
    if (!is_new) {
      next_.key_location.fail("the key \"" + name + "\" is already at " +
                              first->second.to_string());
    }
    return true;
  }

  bool parse_error(std::size_t consumed, const std::string&,
                   const nlohmann::json::exception& error) override {
    // The library's text starts with its own code and position, and may end with raw input.
    std::string_view text = error.what();
    const std::size_t dash = text.find(" - ");
    text.remove_prefix(dash != std::string_view::npos ? dash + 3 : text.find("] ") + 2);
    text = text.substr(0, text.find("; last read"));
    std::size_t offset = std::max<std::size_t>(consumed, 1) - 1;
    if (used_ < starts_.size()) offset = std::min(offset, starts_[used_]);
    SpecLocation{&source_, offset}.fail("not valid JSON: " + std::string(text));
  }

 private:
  SpecLocation next_location() {
    return {&source_, used_ < starts_.size() ? starts_[used_++] : source_.text.size()};
  }

  Json make(Json::Kind kind, std::string text) {
    next_.kind = kind;
    next_.text = std::move(text);
    next_.location = next_location();
    return std::exchange(next_, {});
  }

  bool add(Json::Kind kind, std::string text) {
    open_.back().children.push_back(make(kind, std::move(text)));
    return true;
  }

  bool number(std::string text) { return add(Json::Kind::Number, std::move(text)); }

  bool open(Json::Kind kind) {
    if (open_.size() > kDeepestNesting) next_location().fail("the JSON is nested too deeply");
    open_.push_back(make(kind, {}));
    keys_.emplace_back();
    return true;
  }

  bool close() {
    Json finished = std::move(open_.back());
    open_.pop_back();
    keys_.pop_back();
    open_.back().children.push_back(std::move(finished));
    return true;
  }

  const SourceText& source_;
  std::span<const std::size_t> starts_;
  std::size_t used_ = 0;
  std::vector<Json> open_;                                 // The first only holds the root.
  std::vector<std::map<std::string, SpecLocation>> keys_;  // Of each value that is open.
  Json next_;
};

}  // namespace

Json parse_json(const SourceText& source) {
  const StrictText strict = make_strict(source);
  TreeBuilder builder(source, strict.starts);
  nlohmann::json::sax_parse(strict.text, &builder);
  return builder.take();
}

}  // namespace proxyc
