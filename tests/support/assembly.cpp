#include "tests/support/assembly.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <sstream>
#include <stdexcept>

namespace proxyc {
namespace {

using Words = std::vector<std::string>;

Op op_named(const std::string& name) {
  for (std::size_t opcode = 0; opcode < kOpcodes.size(); ++opcode) {
    if (mnemonic(static_cast<Op>(opcode)) == name) return static_cast<Op>(opcode);
  }
  throw std::invalid_argument("no opcode is called " + name);
}

class Parser {
 public:
  Parser(PoolBuilder& pool, const Types& types) : pool_(pool), types_(types) {}

  Code parse(std::string text) {
    for (const Words& words : split_and_find_labels(std::move(text))) {
      if (words[0] == "frame") {
        code_.frames.push_back(frame(words));
      } else if (words[0] == "catch") {
        const PoolIndex type = words.size() > 4 ? pool_.class_ref(words[4]) : 0;
        code_.handlers.push_back(
            {labels_.at(words.at(1)), labels_.at(words.at(2)), labels_.at(words.at(3)), type});
      } else if (words[0] == "limits") {
        code_.max_stack = std::stoi(words.at(1));
        code_.max_locals = std::stoi(words.at(2));
      } else {
        code_.instructions.push_back(instruction(words));
      }
    }
    return std::move(code_);
  }

 private:
  std::vector<Words> split_and_find_labels(std::string text) {
    std::ranges::replace(text, ',', '\n');
    std::istringstream lines(text);
    std::vector<Words> statements;
    Position position = 0;
    for (std::string line; std::getline(lines, line);) {
      std::istringstream stream(line);
      Words words(std::istream_iterator<std::string>(stream), {});
      for (; !words.empty() && words[0].ends_with(':'); words.erase(words.begin())) {
        labels_[words[0].substr(0, words[0].size() - 1)] = position;
      }
      if (words.empty()) continue;
      if (words[0] != "frame" && words[0] != "catch" && words[0] != "limits") ++position;
      statements.push_back(std::move(words));
    }
    return statements;
  }

  Type type(const std::string& word) const {
    if (word == "top") return kTop;
    if (word == "null") return kNull;
    if (word == "this?") return kUninitializedThis;
    if (!word.starts_with("new@")) return types_.field(word);
    return Type(Type::Kind::Uninitialized, labels_.at(word.substr(4)));
  }

  Frame frame(const Words& words) const {
    Frame frame{.position = code_.size()};
    auto word = words.begin() + 1;
    for (; word != words.end() && *word != "|"; ++word) {
      if (frame.locals.emplace_back(type(*word)).words() == 2) frame.locals.push_back(kTop);
    }
    for (; word != words.end(); ++word) {
      if (*word != "|") frame.stack.push_back(type(*word));
    }
    return frame;
  }

  PoolIndex constant(Op op, const Words& words) {
    const std::string& first = words.at(1);
    if (first[0] == '#') return static_cast<PoolIndex>(std::stoi(first.substr(1)));
    if (first[0] == '"') return pool_.string(first.substr(1));
    if (op == Op::ldc) return pool_.integer(std::stoi(first));
    if (op == Op::ldc2_w) return pool_.long_integer(std::stoll(first));
    if (op == Op::invokedynamic) return pool_.call_site(0, first, words.at(2));
    if (family(op) != Family::Field && family(op) != Family::Invoke) return pool_.class_ref(first);
    const Tag method = op == Op::invokeinterface ? Tag::InterfaceMethodref : Tag::Methodref;
    return pool_.member(family(op) == Family::Field ? Tag::Fieldref : method,
                        {first, words.at(2), words.at(3)});
  }

  std::int32_t add_switch(const Words& words) {
    Switch& table = code_.switches.emplace_back();
    for (std::size_t i = 1; i + 1 < words.size(); i += 2) {
      table.keys.push_back(std::stoi(words[i]));
      table.targets.push_back(labels_.at(words[i + 1]));
    }
    table.targets.push_back(labels_.at(words.back()));
    return static_cast<std::int32_t>(code_.switches.size() - 1);
  }

  Instruction instruction(const Words& words) {
    Instruction result{.op = op_named(words[0])};
    switch (info(result.op).format) {
      case Format::None: break;
      case Format::Byte:
      case Format::Short: result.value = std::stoi(words.at(1)); break;
      case Format::Increment: result.value = std::stoi(words.at(2)); [[fallthrough]];
      case Format::Local: result.index = static_cast<std::uint16_t>(std::stoi(words.at(1))); break;
      case Format::Dimensions:
      case Format::PoolAndCount:
        // The count of an invokeinterface is given last as well.
        result.value = result.op == Op::invokedynamic ? 0 : std::stoi(words.back());
        [[fallthrough]];
      case Format::PoolByte:
      case Format::Pool: result.index = constant(result.op, words); break;
      case Format::Branch: result.value = static_cast<std::int32_t>(labels_.at(words.at(1))); break;
      case Format::Switch: result.value = add_switch(words); break;
      default: throw std::invalid_argument("the assembler chooses when to use " + words[0]);
    }
    return result;
  }

  PoolBuilder& pool_;
  const Types& types_;
  std::map<std::string, Position> labels_;
  Code code_{.max_stack = 8, .max_locals = 8};
};

}  // namespace

Code parse_assembly(std::string_view text, PoolBuilder& pool, const Types& types) {
  return Parser(pool, types).parse(std::string(text));
}

}  // namespace proxyc
