// The summaries of `invokedynamic`, dynamic constants and method handles.

#include "core/calls/lambdas.h"
#include "core/program/resolution.h"
#include "passes/devirt/flow/lambda_classes.h"
#include "passes/devirt/flow/summarizer.h"

namespace proxyc::devirt {
namespace {

constexpr MemberRef kToString{"java/lang/Object", "toString", "()Ljava/lang/String;"};
constexpr MemberRef kHashCode{"java/lang/Object", "hashCode", "()I"};
constexpr MemberRef kEquals{"java/lang/Object", "equals", "(Ljava/lang/Object;)Z"};

}  // namespace

DynamicSite Summarizer::dynamic_site(PoolIndex index) {
  if (bootstraps_.empty()) bootstraps_ = read_bootstraps(owner_.file);
  return read_dynamic_site(body_.pool(), bootstraps_, index);
}

void Summarizer::visit_dynamic(Position position) {
  const DynamicSite site = dynamic_site(body_.at(position).index);
  const Bootstrap& bootstrap = *site.bootstrap;
  const std::string_view factory = site.factory.owner;
  const SummaryNodeId result = this->result(position);
  const std::vector<SummaryNodeId> captured = operands(position);

  if (site.lambda && result) {
    out_.summary.lambdas.push_back(
        make_lambda_class(program_, body_, position, bootstrap, *site.lambda));
    const Class& type = *out_.summary.lambdas.back().type;
    out_.add({.kind = Kind::New, .node = result, .type = &type});
    for (std::size_t i = 0; i < captured.size(); ++i)
      out_.add({.kind = Kind::Store, .from = captured[i], .field = &type.fields[i]});
  } else if (factory == "java/lang/invoke/StringConcatFactory") {
    for (const SummaryNodeId& part : captured) {
      if (part && out_.summary.nodes[part].type.name() != "java/lang/String")
        out_.call_virtual(kToString, {&part, 1});
    }
  } else if (factory == "java/lang/runtime/ObjectMethods") {
    visit_record_method(position, bootstrap);
  } else {
    link_unknown(bootstrap, result);
  }
}

void Summarizer::visit_record_method(Position position, const Bootstrap& bootstrap) {
  const std::string_view name = body_.member(position).name;
  for (const PoolIndex argument : bootstrap.arguments) {
    if (body_.pool().tag(argument) != Tag::MethodHandle) continue;
    const Field* field = resolve_field(program_, member_of_handle(body_.pool(), argument));
    if (field == nullptr) continue;
    const SummaryNodeId part = out_.define(program_.types().field(field->descriptor),
                                           {.kind = Kind::Load, .field = field});
    if (!part) continue;
    if (name == kEquals.name) {
      out_.call_virtual(kEquals, std::array{part, part});
    } else {
      out_.call_virtual(name == kToString.name ? kToString : kHashCode, {&part, 1});
    }
  }
}

/// The site may run any method that its bootstrap is given, and return any object of its type.
void Summarizer::link_unknown(const Bootstrap& bootstrap, SummaryNodeId result) {
  if (!member_of_handle(body_.pool(), bootstrap.handle).owner.starts_with("java/"))
    expose_handle(bootstrap.handle);
  for (const PoolIndex argument : bootstrap.arguments) {
    if (body_.pool().tag(argument) == Tag::MethodHandle) expose_handle(argument);
  }
  out_.add({.kind = Kind::Opaque, .node = result});
}

void Summarizer::expose_handle(PoolIndex handle) {
  const auto kind = static_cast<HandleKind>(body_.pool().at(handle, Tag::MethodHandle).first);
  const MemberRef member = member_of_handle(body_.pool(), handle);
  if (kind < HandleKind::InvokeVirtual) {
    if (const Field* field = resolve_field(program_, member))
      out_.add({.kind = Kind::ExposeField, .field = field});
  } else if (const Method* method = resolve_method(program_, member)) {
    out_.add({.kind = Kind::Expose, .method = method});
  }
}

}  // namespace proxyc::devirt
