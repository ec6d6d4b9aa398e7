#include "passes/devirt/bound_classes.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/parallel.h"
#include "core/classfile/text.h"
#include "core/ir/checker.h"
#include "passes/devirt/patch_switch.h"
#include "passes/devirt/patches.h"
#include "transform/added_names.h"
#include "transform/serial_version.h"
#include "transform/stamp.h"
#include "transform/verify.h"

namespace proxyc::devirt {
namespace {

struct MethodEdit {
  std::vector<const Binding*> bindings;
  /// A twin is a final copy of the method, which the JVM calls without dispatch.
  std::optional<Access> twin;

  bool is_empty() const { return bindings.empty() && !twin; }
};

using Edits = IdVector<MethodId, MethodEdit>;

Edits group_by_method(const Program& program, std::span<const Binding> bindings) {
  Edits edits(program.methods().size());
  for (const Binding& binding : bindings) {
    if (!binding.changes_code()) continue;
    const VirtualSite& site = *binding.site;
    edits[site.host->id].bindings.push_back(&binding);
    if (!binding.calls_twin()) continue;
    const bool is_near = site.host->owner->package() == site.target->owner->package();
    std::optional<Access>& twin = edits[site.target->id].twin;
    twin = twin.value_or(kFinal | kSynthetic) | (is_near ? 0 : kPublic) |
           (site.target->access & (kSynchronized | kStrict));
  }
  return edits;
}

/// Nothing if the class must stay as it is.
Bytes edit_class(const Program& program, const Bodies& bodies, const Edits& edits,
                 const Class& type, std::string_view patch_switch) try {
  ClassEditor editor(type);
  for (const Method& method : type.methods) {
    const MethodEdit& edit = edits[method.id];
    if (edit.is_empty()) continue;
    Attribute code = *method.code;
    if (!edit.bindings.empty()) {
      within_method(program, method, [&] {
        code = patch_calls(program, bodies[method.id], edit.bindings, patch_switch, editor);
      });
      editor.replace_code(method, code);
    }
    if (edit.twin)
      editor.add_method(*edit.twin, twin_name(method, kFinal), method.descriptor, code);
  }
  if (editor.has_new_visible_members()) pin_serial_version(program, type, editor);
  add_stamp(editor, {});
  Bytes bytes = editor.write();

  const std::optional<std::string> fault = verify_edits(program, editor, bytes);
  if (!fault) return bytes;
  const auto was_ill_typed = [&](const Method& method) {
    return !edits[method.id].is_empty() && check_types(program, bodies[method.id]);
  };
  if (std::ranges::any_of(type.methods, was_ill_typed)) return {};
  throw InternalError(
      fmt::format("{}: the bound code is ill-typed: {}", program.locate(type), *fault));
} catch (const LimitExceeded&) {
  return {};
}

/// Inlined code and twins go stale with any class, so its stamp covers the whole input.
Bytes make_patch_switch(const Program& program, const std::string& name,
                        std::span<const Binding> bindings, const IdVector<ClassId, Bytes>& edited) {
  std::set<std::string_view> needs;
  for (const Binding& binding : bindings) {
    if (!binding.changes_code()) continue;
    for (const Class* needed : binding.needs) needs.insert(needed->name);
  }
  const Dependencies all{.is_whole_input = true};
  ClassEditor editor(name, "java/lang/Object", kPublic | kFinal | kSuper | kSynthetic);
  define_patch_switch(editor, program.types(), needs);
  add_stamp(editor, all);
  Bytes bytes = editor.write();
  fill_in_checksum(bytes,
                   Checksums(program, [&](ClassId id) { return ByteView(edited[id]); }).of(all));
  return bytes;
}

}  // namespace

BoundInput bind_calls(const StagedAnalysis& analysis, const Bodies& bodies,
                      std::span<const VirtualSite> sites) {
  const Program& program = analysis.program();
  for (std::set<ClassId> fixed;;) {
    BoundInput bound{choose_bindings(analysis, bodies, sites, fixed)};
    const Edits edits = group_by_method(program, bound.bindings);
    std::vector<const Class*> changing;
    for (const Class* type : program.classes()) {
      const auto is_kept = [&](const Method& method) { return edits[method.id].is_empty(); };
      if (!std::ranges::all_of(type->methods, is_kept)) changing.push_back(type);
    }
    if (changing.empty()) return bound;

    const std::string patch_switch = patch_switch_name(*changing.front());
    IdVector<ClassId, Bytes> edited(program.classes().size());
    parallel_for(changing.size(), [&](std::size_t i) {
      edited[changing[i]->id] = edit_class(program, bodies, edits, *changing[i], patch_switch);
    });
    const std::size_t fixed_before = fixed.size();
    for (const Class* type : changing) {
      if (edited[type->id].empty()) fixed.insert(type->id);
    }
    if (fixed.size() > fixed_before) continue;

    const std::string_view root = package_root(program.input(), *changing.front());
    bound.changes.added.push_back(
        {fmt::format("{}{}.class", root, to_utf8(patch_switch)),
         make_patch_switch(program, patch_switch, bound.bindings, edited)});
    for (const Class* type : changing)
      bound.changes.replaced.push_back({type->entry, std::move(edited[type->id])});
    bound.classes_changed = changing.size();
    bound.twins = static_cast<std::size_t>(
        std::ranges::count_if(edits, [](const MethodEdit& edit) { return edit.twin.has_value(); }));
    return bound;
  }
}

}  // namespace proxyc::devirt
