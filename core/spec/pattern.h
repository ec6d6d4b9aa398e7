// The pattern language in which specs name classes and methods, and what each pattern matches.
// docs/specs.md has the syntax.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/program/program.h"

namespace proxyc {

/// A name in source spelling, in which `*` matches within a package and `**` across packages. A
/// dot also matches the `$` before a nested class.
class Glob {
 public:
  Glob() : Glob("**") {}
  explicit Glob(std::string_view utf8);

  /// `name` is spelled as in a class file.
  bool matches(std::string_view name) const;

  bool is_literal() const { return is_literal_; }
  bool matches_all() const { return matches_all_; }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
  bool is_literal_;
  bool matches_all_;
};

/// The type of a parameter or a result.
struct TypePattern {
  Glob name;
  char primitive = 0;  ///< A descriptor letter, in place of the name.
  unsigned dimensions = 0;
  bool is_ellipsis = false;  ///< `..`: any number of parameters.

  bool matches(std::string_view descriptor) const;
  bool is_object() const { return dimensions == 0 && name.text() == "java.lang.Object"; }
};

struct ClassPattern {
  std::vector<Glob> annotations;
  TypePattern type;
  bool includes_subtypes = false;

  /// `name` is an internal name, or the descriptor of an array.
  bool matches(const Program& program, std::string_view name) const;
};

struct MethodPattern {
  std::vector<Glob> annotations;
  bool is_static = false;  ///< Otherwise the method may be of either kind.
  ClassPattern owner;
  std::vector<Glob> names;  ///< Alternatives. No wildcard matches a constructor.
  std::vector<TypePattern> parameters;
  std::optional<TypePattern> result;

  bool has_fixed_arity() const;
  bool names_constructor() const;
  bool matches_name(std::string_view name) const;

  /// The class may be the one that `ref` names or the one that declares the method. `resolved` is
  /// null if the method cannot be found: it then has no annotations, and may be static.
  bool matches(const Program& program, const MemberRef& ref, const Method* resolved) const;
};

/// A region of code: classes with those nested in them, or methods with their lambdas.
struct ScopePattern {
  MethodPattern method;
  bool is_whole_class = false;  ///< Only `method.owner` counts.

  bool contains(const Program& program, const Method& code) const;
};

}  // namespace proxyc
