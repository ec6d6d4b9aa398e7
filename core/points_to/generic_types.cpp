#include "core/points_to/generic_types.h"

#include <algorithm>

#include "core/classfile/byte_io.h"

namespace proxyc::points_to {
namespace {

using Kind = GenericType::Kind;

/// Each step consumes text or fails, and a failure consumes all that is left.
class SignatureParser {
 public:
  SignatureParser(const ConstantPool& pool, std::span<const Attribute> attributes) {
    const Attribute* signature = find_attribute(pool, attributes, "Signature");
    if (signature != nullptr) rest_ = pool.utf8(ByteReader(signature->contents, "Signature").u2());
  }

  std::optional<GenericMethod> method() {
    GenericMethod method{variables()};
    if (!take('(')) return std::nullopt;
    while (!has_failed_ && !take(')')) method.parameters.push_back(type(0));
    method.result = type(0);
    return has_failed_ ? std::nullopt : std::optional(std::move(method));
  }

  GenericType field() {
    GenericType declared = type(0);
    return has_failed_ ? GenericType() : declared;
  }

  GenericClass declaration() {
    GenericClass declared{variables()};
    while (!rest_.empty()) declared.supertypes.push_back(type(0));
    return has_failed_ ? GenericClass() : declared;
  }

 private:
  static constexpr int kMaxDepth = 255;

  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void fail() {
    has_failed_ = true;
    rest_ = {};
  }

  std::string_view until(std::string_view stops) {
    const std::size_t end = rest_.find_first_of(stops);
    if (end == 0 || end == std::string_view::npos) {
      fail();
      return {};
    }
    return std::exchange(rest_, rest_.substr(end)).substr(0, end);
  }

  std::vector<std::string_view> variables() {
    std::vector<std::string_view> names;
    if (!take('<')) return names;
    while (!has_failed_ && !take('>')) {
      names.push_back(until(":"));
      while (take(':')) {
        if (!rest_.starts_with(':')) type(0);
      }
    }
    return names;
  }

  GenericType type(int depth) {
    if (rest_.empty() || depth > kMaxDepth) {
      fail();
      return {};
    }
    switch (std::exchange(rest_, rest_.substr(1)).front()) {
      case '[': return {Kind::Array, {}, {type(depth + 1)}};
      case '+': return type(depth + 1);
      case '-': {
        GenericType bound = type(depth + 1);
        bound.is_lower_bound = true;
        return bound;
      }
      case 'T': {
        const std::string_view name = until(";");
        take(';');
        return {Kind::Variable, name};
      }
      case 'L': return class_type(depth);
      default: return {};
    }
  }

  GenericType class_type(int depth) {
    GenericType named{Kind::Class, until("<;")};
    if (take('<')) {
      while (!has_failed_ && !take('>')) named.arguments.push_back(type(depth + 1));
    }
    if (take(';')) return named;
    // An inner class of a generic one has no name in one piece.
    take('.') && depth < kMaxDepth ? void(class_type(depth + 1)) : fail();
    return {};
  }

  std::string_view rest_;
  bool has_failed_ = false;
};

}  // namespace

std::optional<GenericMethod> generic_signature(const Method& method) {
  return SignatureParser(method.owner->file.pool, method.info->attributes).method();
}

GenericType generic_signature(const Field& field) {
  return SignatureParser(field.owner->file.pool, field.info->attributes).field();
}

GenericClass generic_signature(const Class& type) {
  return SignatureParser(type.file.pool, type.file.attributes).declaration();
}

GenericType substituted(GenericType type, const GenericClass& declared, const GenericType& use) {
  const auto index = static_cast<std::size_t>(std::ranges::find(declared.variables, type.name) -
                                              declared.variables.begin());
  if (type.kind == Kind::Variable) {
    return index < declared.variables.size() && index < use.arguments.size() ? use.arguments[index]
                                                                             : GenericType();
  }
  for (GenericType& argument : type.arguments) argument = substituted(argument, declared, use);
  return type;
}

std::optional<GenericType> as_supertype(const Program& program, const GenericType& type,
                                        const Class* wanted) {
  const Class* named = program.find(type.name);
  if (named == nullptr || named == wanted) return type;
  if (wanted != nullptr && !program.ancestry(*named).contains(*wanted)) return std::nullopt;
  const GenericClass declared = generic_signature(*named);
  const auto consider = [&](PoolIndex index) {
    GenericType supertype{Kind::Class, named->file.pool.class_name(index)};
    const auto written = std::ranges::find(declared.supertypes, supertype.name, &GenericType::name);
    if (written != declared.supertypes.end()) supertype = substituted(*written, declared, type);
    // Libraries are not checked for cycles.
    const Class* above = program.find(supertype.name);
    const bool is_cycle = above != nullptr && program.ancestry(*above).contains(*named);
    return is_cycle ? std::nullopt : as_supertype(program, supertype, wanted);
  };
  for (const PoolIndex index : named->file.interfaces) {
    if (auto found = consider(index); found && !found->arguments.empty()) return found;
  }
  return named->file.super_class != 0 ? consider(named->file.super_class) : std::nullopt;
}

}  // namespace proxyc::points_to
