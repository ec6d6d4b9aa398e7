#include "transform/class_editor.h"

#include <fmt/core.h>

#include <algorithm>

#include "transform/added_names.h"

namespace proxyc {

ClassEditor::ClassEditor(const Class& original)
    : name_(original.name),
      info_(static_cast<const ClassInfo&>(original.file)),
      pool_(original.file.pool) {
  for (const Method& method : original.methods) {
    if (method.name.starts_with(kAddedPrefix)) reserve_name(method.name);
  }
}

ClassEditor::ClassEditor(std::string name, std::string_view super_name, Access access)
    : name_(std::move(name)), info_{.major_version = kJava8, .access = access} {
  info_.this_class = pool_.class_ref(name_);
  info_.super_class = pool_.class_ref(super_name);
}

Attribute ClassEditor::attribute(PoolIndex name, Bytes contents) {
  return {name, storage_.emplace_back(std::move(contents))};
}

Attribute ClassEditor::attribute(std::string_view name, Bytes contents) {
  return attribute(pool_.utf8(name), std::move(contents));
}

void ClassEditor::set_attribute(std::string_view name, Bytes contents) {
  const Attribute replacement = attribute(name, std::move(contents));
  const auto old = std::ranges::find(info_.attributes, replacement.name, &Attribute::name);
  if (old == info_.attributes.end()) {
    info_.attributes.push_back(replacement);
  } else {
    *old = replacement;
  }
}

std::string ClassEditor::fresh_name(std::string wanted) {
  if (names_.insert(wanted).second) return wanted;
  for (std::size_t number = info_.methods.size();; ++number) {
    std::string numbered = fmt::format("{}${}", wanted, number);
    if (names_.insert(numbered).second) return numbered;
  }
}

void ClassEditor::add_field(Access access, std::string_view name, std::string_view descriptor,
                            std::vector<Attribute> attributes) {
  info_.fields.push_back({access, pool_.utf8(name), pool_.utf8(descriptor), std::move(attributes)});
}

void ClassEditor::add_method(Access access, std::string_view name, std::string_view descriptor,
                             Attribute code) {
  edited_methods_.push_back(info_.methods.size());
  info_.methods.push_back({access, pool_.utf8(name), pool_.utf8(descriptor), {code}});
  has_new_visible_members_ |= (access & kPrivate) == 0;
}

void ClassEditor::replace_code(const Method& method, Attribute code) {
  const auto index = static_cast<std::size_t>(&method - method.owner->methods.data());
  const auto position = static_cast<std::size_t>(method.code - method.info->attributes.data());
  info_.methods[index].attributes[position] = code;
  edited_methods_.push_back(index);
}

void ClassEditor::patch_calls(const Method& method, std::span<const CallPatch> patches) {
  constexpr std::ptrdiff_t kHeaderSize = 8;  // max_stack, max_locals and code_length: JVMS 4.7.3
  Bytes code(method.code->contents.begin(), method.code->contents.end());
  for (const CallPatch& patch : patches) {
    const auto at = code.begin() + kHeaderSize + patch.offset;
    // Zero is both `nop` and what ends an `invokedynamic`.
    std::fill_n(at, patch.length, 0);
    at[0] = static_cast<std::uint8_t>(patch.op);
    at[1] = static_cast<std::uint8_t>(patch.index >> 8);
    at[2] = static_cast<std::uint8_t>(patch.index);
  }
  replace_code(method, attribute("Code", std::move(code)));
}

}  // namespace proxyc
