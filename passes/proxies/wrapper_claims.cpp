#include "passes/proxies/wrapper_claims.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/archive/deflate.h"
#include "core/base/error.h"
#include "core/classfile/text.h"
#include "ispec/binding.h"
#include "passes/proxies/proxy_emitter.h"
#include "transform/added_names.h"
#include "transform/stamp.h"

namespace proxyc::proxies {
namespace {

constexpr std::string_view kOnObject = "(Ljava/lang/Object;)Ljava/lang/Object;";
constexpr std::string_view kToNumber = "(Ljava/lang/Object;)Ljava/lang/Number;";

MemberRef find_claim(const Program& program, const Implementation& implementation,
                     const WrapperClass& wrapper) {
  const auto refuse = [&](const std::string& cause) {
    return InputError(fmt::format("ispec '{}': the wrapper {} {}", implementation.name,
                                  dotted(wrapper.name), cause));
  };
  const Class* type = find_named_class(program, wrapper.name);
  if (type == nullptr) throw refuse("is not in the input or on the class path; add it with -cp");
  if (!type->is(kPublic)) throw refuse("must be public");
  for (const Class* ancestor : program.ancestry(*type).all) {
    for (const Method& method : ancestor->methods) {
      const bool gives_object =
          method.descriptor.starts_with("()L") || method.descriptor.starts_with("()[");
      if (method.name == wrapper.claim && gives_object && method.is(kPublic) && !method.is(kStatic))
        return {type->name, method.name, method.descriptor};
    }
  }
  throw refuse(fmt::format("has no public method `Object {}()`", to_utf8(wrapper.claim)));
}

/// It differs with the code, so that outputs of other ispecs can share a class path.
std::string choose_name(const Program& program, const Implementation& implementation) {
  std::string recipe = implementation.claim.reference.owner + implementation.claim.reference.name;
  for (const WrapperClass& wrapper : implementation.wrappers)
    recipe += ';' + wrapper.name + '#' + wrapper.claim;
  const Class* first = std::ranges::min(program.classes(), {}, &Class::name);
  const std::string_view package = first->package();
  return fmt::format("{}{}{}Claims${:08x}", package, package.empty() ? "" : "/", kAddedPrefix,
                     checksum(as_bytes(recipe)));
}

class Builder {
 public:
  Builder(const Program& program, const Implementation& implementation)
      : program_(program),
        base_(implementation),
        editor_(choose_name(program, implementation), "java/lang/Object",
                kPublic | kFinal | kSuper | kSynthetic),
        entry_(static_entry(program.types(), kOnObject)) {}

  WrapperClaims build(Implementation& result) {
    result.claim.reference = add_claim();
    if (!has_base()) add_number();
    result.claim.as_int = add_claim(kInt, "int", base_.claim.as_int);
    result.claim.as_long = add_claim(kLong, "long", base_.claim.as_long);
    result.claim.as_float = add_claim(kFloat, "float", base_.claim.as_float);
    result.claim.as_double = add_claim(kDouble, "double", base_.claim.as_double);
    if (!has_base() || base_.unless_proxy) result.unless_proxy = add_unless_proxy();
    add_stamp(editor_, {});
    return {editor_.name(), editor_.write()};
  }

 private:
  bool has_base() const { return !base_.claim.reference.owner.empty(); }
  ProxyEmitter emitter() { return {editor_, program_.types(), base_}; }

  Template add_method(std::string name, std::string_view descriptor, ProxyEmitter& out) {
    editor_.add_method(kPublic | kStatic | kSynthetic, name, descriptor, out.finish(entry_));
    return {editor_.name(), std::move(name)};
  }

  /// Returns what `emit` leaves, if the argument is of the class.
  void if_instance(ProxyEmitter& out, std::string_view type, const std::function<void()>& emit) {
    out.load(out.object(), 0);
    out.with_class(Op::instanceof, type);
    const Position skip = out.jump(Op::ifeq);
    out.load(out.object(), 0);
    out.with_class(Op::checkcast, type);
    emit();
    out.op(Op::areturn);
    out.land(std::span(&skip, 1), entry_);
  }

  Template finish_with(ProxyEmitter& out, const Template* inherited, std::string name) {
    out.load(out.object(), 0);
    if (inherited != nullptr) out.call(*inherited, kOnObject);
    out.op(Op::areturn);
    return add_method(std::move(name), kOnObject, out);
  }

  Template add_claim() {
    ProxyEmitter out = emitter();
    for (const WrapperClass& wrapper : base_.wrappers) {
      const MemberRef claim = find_claim(program_, base_, wrapper);
      const bool is_interface = program_.find(claim.owner)->is_interface();
      if_instance(out, claim.owner, [&] {
        out.invoke(is_interface ? Op::invokeinterface : Op::invokevirtual, claim, is_interface);
        out.code.instructions.back().value = is_interface ? 1 : 0;
      });
    }
    return finish_with(out, has_base() ? &base_.claim.reference : nullptr, "claim");
  }

  Template add_unless_proxy() {
    ProxyEmitter out = emitter();
    for (const WrapperClass& wrapper : base_.wrappers)
      if_instance(out, find_claim(program_, base_, wrapper).owner,
                  [&] { out.op(Op::aconst_null); });
    return finish_with(out, has_base() ? &base_.unless_proxy.value() : nullptr, "unlessProxy");
  }

  /// Null is the default value of a widened field.
  void add_number() {
    ProxyEmitter out = emitter();
    if_instance(out, "java/lang/Number", [] {});
    for (const MemberRef unbox : {MemberRef{"java/lang/Boolean", "booleanValue", "()Z"},
                                  MemberRef{"java/lang/Character", "charValue", "()C"}}) {
      if_instance(out, unbox.owner, [&] {
        out.invoke(Op::invokevirtual, unbox);
        out.box(kInt);
      });
    }
    out.zero(kInt);
    out.box(kInt);
    out.op(Op::areturn);
    add_method("number", kToNumber, out);
  }

  Template add_claim(Type type, const std::string& word, const Template& inherited) {
    const std::string descriptor = "(Ljava/lang/Object;)" + type.descriptor();
    ProxyEmitter out = emitter();
    out.load(out.object(), 0);
    out.call({editor_.name(), "claim"}, kOnObject);
    if (has_base()) {
      out.call(inherited, descriptor);
    } else {
      out.call({editor_.name(), "number"}, kToNumber);
      out.invoke(Op::invokevirtual, {"java/lang/Number", word + "Value", "()" + type.descriptor()});
    }
    out.op(return_op(type));
    return add_method(word + "Value", descriptor, out);
  }

  const Program& program_;
  const Implementation base_;
  ClassEditor editor_;
  const std::vector<Type> entry_;
};

}  // namespace

WrapperClaims generate_wrapper_claims(const Program& program, Implementation& implementation) {
  if (implementation.wrappers.empty() || program.classes().empty()) return {};
  return Builder(program, implementation).build(implementation);
}

}  // namespace proxyc::proxies
