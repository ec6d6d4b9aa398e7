#include "passes/proxies/class_rewriter.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/ir/checker.h"
#include "passes/proxies/deferred_calls.h"
#include "passes/proxies/method_rewriter.h"
#include "passes/proxies/twins.h"
#include "transform/serial_version.h"
#include "transform/stamp.h"
#include "transform/verify.h"

namespace proxyc::proxies {
namespace {

bool needs_changes(const Plan& plan, const Class& type) {
  return std::ranges::any_of(type.methods,
                             [&](const Method& m) { return plan.is_edited[m.id] != 0; }) ||
         std::ranges::any_of(type.fields,
                             [&](const Field& f) { return !plan.wide_fields[f.id].empty(); });
}

void widen_fields(ClassContext& context) {
  for (std::size_t i = 0; i < context.type.fields.size(); ++i) {
    const Field& field = context.type.fields[i];
    const std::string& name = context.plan.wide_fields[field.id];
    if (name.empty()) continue;
    if (field.is(kPrivate)) {
      MemberInfo& info = context.editor.info().fields[i];
      info.name = context.editor.pool().utf8(name);
      info.descriptor = context.editor.pool().utf8(kObjectDescriptor);
    } else {
      context.editor.add_field(field.access | kSynthetic, name, kObjectDescriptor);
    }
  }
}

/// A reference to a field that has been replaced would stop tools that link every constant.
void redirect_field_references(ClassContext& context) {
  const ConstantPool& pool = context.type.file.pool;
  for (const PoolIndex index : pool.indexes()) {
    const Field* field = context.analysis.links.of(context.type)[index].field;
    if (field == nullptr || !field->id || !field->is(kPrivate)) continue;
    const std::string& name = context.plan.wide_fields[field->id];
    if (!name.empty()) context.editor.pool().redirect(pool, index, name, kObjectDescriptor);
  }
}

void rewrite_method(ClassContext& context, const Body& body) {
  const Attribute code = rewrite_code(context, body);
  const Twin* twin = context.plan.twins[body.method->id].get();
  if (twin == nullptr) return context.editor.replace_code(*body.method, code);
  context.editor.add_method(twin->access, twin->name, twin->descriptor, code);
  context.editor.replace_code(*body.method, forwarding_code(context, body));
}

std::vector<Overflow> rewrite_methods(ClassContext& context) {
  for (const Method& method : context.type.methods) {
    if (const auto& twin = context.plan.twins[method.id]) context.editor.reserve_name(twin->name);
  }
  std::vector<Overflow> overflows;
  for (const Method& method : context.type.methods) {
    if (context.plan.is_edited[method.id] == 0) continue;
    try {
      within_method(context.analysis.program, method,
                    [&] { rewrite_method(context, context.analysis.bodies[method.id]); });
    } catch (const MethodTooLarge& error) {
      overflows.push_back({method.id, error.what()});
    }
  }
  return overflows;
}

void add_bootstraps(ClassContext& context) {
  if (context.added_bootstraps.empty()) return;
  std::vector<Bootstrap> all = context.analysis.links.of(context.type).bootstraps;
  all.insert(all.end(), context.added_bootstraps.begin(), context.added_bootstraps.end());
  context.editor.set_attribute("BootstrapMethods", write_bootstraps(all));
}

Dependencies dependencies_of(ClassContext& context) {
  // Which checks a class needs depends on every path that leads to it.
  const auto has_probes = [&](const Method& m) { return !context.analysis.probes[m.id].empty(); };
  if (context.analysis.is_closed_world || std::ranges::any_of(context.type.methods, has_probes))
    return {.is_whole_input = true};
  std::vector<const Class*> all = std::move(context.dependencies);
  if (context.has_holders) {
    const std::vector<const Class*> named =
        input_classes_named_by(context.analysis.program, context.type);
    all.insert(all.end(), named.begin(), named.end());
  }
  std::erase_if(all, [&](const Class* type) {
    return type == nullptr || type->source != Source::Input || type->type == context.type.type;
  });
  std::ranges::sort(all, {}, &Class::entry);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return {std::move(all)};
}

/// Code that was ill-typed to begin with is best left alone. Anything else is our fault.
std::vector<Overflow> blame(const ClassContext& context, const std::string& fault) {
  const Program& program = context.analysis.program;
  std::vector<Overflow> invalid;
  for (const Method& method : context.type.methods) {
    if (context.plan.is_edited[method.id] == 0) continue;
    if (const auto before = check_types(program, context.analysis.bodies[method.id])) {
      invalid.push_back({method.id, "it does not verify against this class path: " + *before});
    }
  }
  if (!invalid.empty()) return invalid;
  throw InternalError(
      fmt::format("{}: the rewritten code is ill-typed: {}", program.locate(context.type), fault));
}

RewrittenClass rewrite(ClassContext& context) {
  const Program& program = context.analysis.program;
  widen_fields(context);
  redirect_field_references(context);
  RewrittenClass result{.overflows = rewrite_methods(context),
                        .outgrown = std::move(context.outgrown)};
  if (!result.overflows.empty()) return result;

  const std::unique_ptr<ClassEditor> companion = finish_deferred_calls(context);
  add_bootstraps(context);
  if (context.editor.has_new_visible_members())
    pin_serial_version(program, context.type, context.editor);
  result.dependencies = dependencies_of(context);
  add_stamp(context.editor, result.dependencies);
  result.bytes = context.editor.write();
  std::optional<std::string> fault = verify_edits(program, context.editor, result.bytes);

  if (companion) {
    add_stamp(*companion, {});
    result.companion = companion->write();
    if (!fault) fault = verify_edits(program, *companion, result.companion);
  }
  return fault ? RewrittenClass{.overflows = blame(context, *fault)} : std::move(result);
}

}  // namespace

RewrittenClass rewrite_class(const RewriteInputs& inputs, const Class& type) {
  if (!needs_changes(inputs.plan, type)) return {};
  try {
    ClassContext context(inputs, type);
    return rewrite(context);
  } catch (const LimitExceeded& error) {
    RewrittenClass result;
    for (const Method& method : type.methods) {
      if (method.code != nullptr) result.overflows.push_back({method.id, error.what(), true});
    }
    return result;
  }
}

}  // namespace proxyc::proxies
