// A loaded class with its members.
#pragma once

#include <cstddef>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/id.h"
#include "core/classfile/class_file.h"
#include "core/classfile/type.h"

namespace proxyc {

/// Only classes of the input, and their members, have ids.
using ClassId = Id<struct ClassTag>;
using MethodId = Id<struct MethodTag>;
using FieldId = Id<struct FieldTag>;

struct Class;

struct Member {
  const Class* owner = nullptr;
  const MemberInfo* info = nullptr;
  std::string_view name;
  std::string_view descriptor;
  Access access = 0;

  bool is(Access any_of) const { return (access & any_of) != 0; }
  MemberRef ref() const;
};

struct Field : Member {
  FieldId id;
};

struct Method : Member {
  MethodId id;
  const Attribute* code = nullptr;

  bool is_constructor() const { return name == kConstructorName; }
  bool is_initializer() const { return name == kInitializerName; }
  bool has_receiver() const { return !is(kStatic) && !is_initializer(); }
};

/// A class and all its supertypes that could be found.
struct Ancestry {
  std::vector<const Class*> all;  ///< The class, its superclasses going up, then the interfaces.
  std::size_t classes = 0;        ///< How many of `all` come before the interfaces.
  bool has_all_classes = true;
  bool is_complete = true;

  std::span<const Class* const> chain() const { return std::span(all).first(classes); }
  std::span<const Class* const> interfaces() const { return std::span(all).subspan(classes); }
  bool contains(const Class& ancestor) const;
};

enum class Source : std::uint8_t { Input, Library, Jdk };

struct Class {
  /// Throws InputError.
  Class(Bytes contents, Source source, const Types& types);

  bool is(Access any_of) const { return (file.access & any_of) != 0; }
  bool is_interface() const { return is(kInterface); }
  std::string_view package() const;

  /// Members that the class itself declares, or null.
  const Method* method(std::string_view name, std::string_view descriptor) const;
  const Field* field(std::string_view name, std::string_view descriptor) const;

  const Bytes bytes;
  const ClassFile file;
  const std::string_view name;
  const Type type;
  const Source source;
  std::vector<Field> fields;
  std::vector<Method> methods;

  ClassId id;
  std::size_t entry = 0;  ///< In its archive.
  /// Another definition may be the one that runs: the jar is multi-release, or the JDK has a class
  /// of this name. Nothing outside the class may rely on what this one contains.
  bool has_rivals = false;

 private:
  friend class Program;

  std::vector<const Field*> fields_by_name_;
  std::vector<const Method*> methods_by_name_;
  mutable std::once_flag ancestry_known_;
  mutable Ancestry ancestry_;
};

/// `java.util.List.add`, for messages.
std::string display_name(const MemberRef& member);

/// `com/acme/Shop.java`. A class that does not name its source is assumed to follow Java's rule.
std::string source_path(const Class& type);

}  // namespace proxyc
