#include "cli/argument_files.h"

#include <cctype>
#include <filesystem>
#include <fstream>
#include <optional>

#include "core/base/error.h"

namespace proxyc {
namespace {

char unescaped(char letter) {
  switch (letter) {
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'f': return '\f';
    default: return letter;
  }
}

/// Reads up to the closing quote or the end of the line. A backslash there continues the line.
void read_quoted(std::istream& in, char quote, std::string& word) {
  for (char c = 0; in.get(c) && c != quote;) {
    if (c == '\n' || c == '\r') {
      in.unget();
      return;
    }
    if (c != '\\' || !in.get(c)) {
      word += c;
    } else if (c == '\n' || c == '\r') {
      in >> std::ws;
    } else {
      word += unescaped(c);
    }
  }
}

void read_words(const std::string& path, std::vector<std::string>& words) {
  std::ifstream in(path, std::ios::binary);
  if (!in || std::filesystem::is_directory(path))
    throw InputError(path + ": the argument file cannot be read");
  std::optional<std::string> word;
  for (char c = 0; in.get(c);) {
    if (c == '#' && !word) {
      std::string comment;
      std::getline(in, comment);
    } else if (std::isspace(static_cast<unsigned char>(c)) != 0) {
      if (word) words.push_back(std::move(*word));
      word.reset();
    } else {
      std::string& text = word ? *word : word.emplace();
      c == '"' || c == '\'' ? read_quoted(in, c, text) : text.push_back(c);
    }
  }
  if (word) words.push_back(std::move(*word));
}

}  // namespace

std::vector<std::string> expand_argument_files(const std::vector<std::string>& words) {
  std::vector<std::string> expanded;
  for (const std::string& word : words) {
    if (word.size() < 2 || word.front() != '@') {
      expanded.push_back(word);
    } else if (word[1] == '@') {
      expanded.push_back(word.substr(1));
    } else {
      read_words(word.substr(1), expanded);
    }
  }
  return expanded;
}

}  // namespace proxyc
