// A class file under construction: a copy of an existing one, or a new one.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "core/classfile/assembler.h"
#include "core/program/class.h"

namespace proxyc {

/// Whatever is not replaced stays a view of the original's bytes, and is written back as it was.
class ClassEditor {
 public:
  explicit ClassEditor(const Class& original);
  ClassEditor(std::string name, std::string_view super_name, Access access);

  const std::string& name() const { return name_; }
  bool is_interface() const { return (info_.access & kInterface) != 0; }
  std::uint16_t version() const { return info_.major_version; }
  PoolBuilder& pool() { return pool_; }
  ClassInfo& info() { return info_; }

  /// A reference to a method of this class.
  PoolIndex own_method(std::string_view name, std::string_view descriptor) {
    return pool_.member(is_interface() ? Tag::InterfaceMethodref : Tag::Methodref,
                        {name_, name, descriptor});
  }

  /// Keeps the bytes alive for as long as the editor.
  Attribute attribute(PoolIndex name, Bytes contents);
  Attribute attribute(std::string_view name, Bytes contents);

  /// Replaces the class's attribute of that name, or adds one.
  void set_attribute(std::string_view name, Bytes contents);

  /// Keeps `fresh_name` from choosing this one.
  void reserve_name(std::string_view name) { names_.emplace(name); }

  /// `wanted`, changed if some method has that name.
  std::string fresh_name(std::string wanted);

  void add_field(Access access, std::string_view name, std::string_view descriptor,
                 std::vector<Attribute> attributes = {});
  void add_method(Access access, std::string_view name, std::string_view descriptor,
                  Attribute code);
  void replace_code(const Method& method, Attribute code);

  /// A call that takes the place of another, which is no shorter.
  struct CallPatch {
    std::uint32_t offset;
    std::uint32_t length;  ///< Of the old call.
    Op op;                 ///< `invokestatic` or `invokedynamic`.
    PoolIndex index;
  };

  /// Nothing moves, so the method's frames and tables stay as they are.
  void patch_calls(const Method& method, std::span<const CallPatch> patches);

  /// Indexes into the class's methods of those that were added or changed.
  std::span<const std::size_t> edited_methods() const { return edited_methods_; }

  /// Whether a member was added that the default serialVersionUID depends on.
  bool has_new_visible_members() const { return has_new_visible_members_; }

  Bytes write() const { return write_class(info_, pool_); }

 private:
  std::string name_;
  ClassInfo info_;
  PoolBuilder pool_;
  std::deque<Bytes> storage_;
  boost::unordered_flat_set<std::string, std::hash<std::string>> names_;
  std::vector<std::size_t> edited_methods_;
  bool has_new_visible_members_ = false;
};

}  // namespace proxyc
