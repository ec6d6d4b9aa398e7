#include "passes/check/sources.h"

#include <algorithm>

#include "core/program/subtyping.h"

namespace proxyc::check {
namespace {

using points_to::HeapObject;

const ProxyKind* kind_with(const SourceRule& rule, Form form) {
  const auto found = std::ranges::find(rule.kinds, form, &ProxyKind::form);
  return found != rule.kinds.end() ? *found : nullptr;
}

/// `A`, for a call of a method of `Base` on `interface Repo extends Base<A, B>`.
std::string_view first_type_argument(const Program& program, const points_to::Call& call) {
  using Kind = points_to::GenericType::Kind;
  const auto base =
      points_to::as_supertype(program, {Kind::Class, call.callee.owner},
                              call.resolved != nullptr ? call.resolved->owner : nullptr);
  const bool is_known = base && !base->arguments.empty() && base->arguments[0].kind == Kind::Class;
  return is_known ? base->arguments[0].name : std::string_view();
}

/// A container is asked for the beans of a type, or for those that have an annotation.
bool is_selected(const Program& program, const Class& bean, Type wanted) {
  if (is_subtype(program, bean.type, wanted) == Answer::Yes) return true;
  const Class* named = program.find(wanted);
  if (named == nullptr || !named->is(kAnnotation)) return false;
  return std::ranges::any_of(program.ancestry(bean).all, [&](const Class* ancestor) {
    return std::ranges::count(annotations_of(program, *ancestor), named->name, &Annotation::type) >
           0;
  });
}

}  // namespace

void Sources::on_call(points_to::PointsTo& analysis, const points_to::Call& call) {
  const Method& caller = *analysis[call.site.instance].method;
  // The JDK's own proxies, such as annotations, have no target to be told from.
  if (!call.result || call.is_by_name || caller.owner->source == Source::Jdk) {
    return;
  }
  for (const SourceRule& rule : policy_.sources) {
    const auto matches = [&](const MethodPattern& pattern) {
      return pattern.matches(program_, call.callee, call.resolved);
    };
    const auto contains = [&](const ScopePattern& scope) {
      return scope.contains(program_, caller);
    };
    if (std::ranges::none_of(rule.calls, matches)) continue;
    if (!rule.within.empty() && std::ranges::none_of(rule.within, contains)) continue;
    matched_.insert(&rule);
    Point point{&analysis, &rule, call.site, call.result};
    const Type declared = program_.types().signature(call.callee.descriptor).result;
    const bool gives_many = rule.is_only_advised && rule.types && code_.is_holder(declared);
    if (gives_many) point = among_elements(point, declared);
    if (const auto handler = rule.handler
                                 ? rule.handler->index(call.has_receiver(), call.operands.size())
                                 : std::nullopt) {
      // It is not given the proxy, which it takes for a proxy whatever it does with it.
      point.answers =
          analysis.call_by_name(call.site, "invoke", {call.operands[*handler], {}, {}, {}});
    }
    const Type guess = gives_many ? program_.types().object() : guess_type(analysis, call, rule);
    const auto index =
        rule.types ? rule.types->index(call.has_receiver(), call.operands.size()) : std::nullopt;
    return index ? from_classes(point, call.operands[*index], guess)
                 : introduce(point, guess, Certainty::Guessed);
  }
}

/// The declared result, or where that is Object, what the caller casts it to.
Type Sources::guess_type(const points_to::PointsTo& analysis, const points_to::Call& call,
                         const SourceRule& rule) const {
  const Types& types = program_.types();
  if (rule.has_type_argument) {
    const std::string_view argument = first_type_argument(program_, call);
    if (!argument.empty()) return types.reference(argument);
  }
  const Type declared = types.signature(call.callee.descriptor).result;
  if (declared != types.object() || call.is_indirect) return declared;
  const Body& body = analysis[call.site.instance].body();
  for (Position at = call.site.position + 1; at < body.code.size(); ++at) {
    if (body.at(at).op == Op::checkcast && body.result(at) &&
        body.origin(body.operands(at).front()) == body.result(call.site.position)) {
      return body.type(body.result(at));
    }
  }
  return declared;
}

void Sources::from_classes(const Point& point, SetId classes, Type guess) {
  const bool lists_interfaces =
      !point.rule->is_only_advised && kind_with(*point.rule, Form::Subclass) == nullptr;
  if (lists_interfaces) make(point, Form::Interface, {});
  const auto take = [this, point, guess, lists_interfaces](ObjectId id) {
    points_to::Heap& heap = point.analysis->heap();
    const Type named = heap[id].subject;
    if (!lists_interfaces) {
      return named != Type() ? introduce(point, named, Certainty::Declared)
                             : introduce(point, guess, Certainty::Guessed);
    }
    const ObjectId proxy = make(point, Form::Interface, {});
    if (named == Type()) heap.add_any_interface(proxy);
    const Type wanted = named != Type() ? named : guess;
    const Class* type = program_.find(wanted);
    if (type == nullptr || type->is_interface()) heap.add_supertype(proxy, wanted);
  };
  point.analysis->graph().watch_each(classes, [point, take](ObjectId id) {
    points_to::Heap& heap = point.analysis->heap();
    if (!heap[id].type.is_array() && heap[id].kind != HeapObject::Kind::Modelled) return take(id);
    point.analysis->graph().watch_each(heap.slot(id, kElement), take);
  });
}

void Sources::introduce(const Point& point, Type type, Certainty certainty) {
  if (!type.is(Type::Kind::Reference) || type.is_array()) return;
  const bool is_object = type == program_.types().object();
  if (point.rule->is_only_advised) {
    for (const AdvisedClass& bean : advice_.classes()) {
      if (is_selected(program_, *bean.type, type)) introduce_bean(point, bean, type, certainty);
    }
    return;
  }
  const Class* named = program_.find(type);
  const bool is_class = named != nullptr && !named->is_interface() && !is_object;
  const bool can_subclass = kind_with(*point.rule, Form::Subclass) != nullptr;
  const bool can_implement = kind_with(*point.rule, Form::Interface) != nullptr;
  points_to::Heap& heap = point.analysis->heap();
  if (can_subclass && (is_class || !can_implement)) {
    if (is_class && named->is(kFinal)) return;
    const ObjectId proxy = make(point, Form::Subclass, type);
    if (is_object || certainty == Certainty::Bound) heap.add_any_class(proxy);
    return heap.add_supertype(proxy, type);
  }
  if (is_class && named->is(kFinal) && certainty == Certainty::Declared) return;
  const ObjectId proxy = make(point, Form::Interface, type);
  if (!is_class) heap.add_supertype(proxy, type);
  if (is_class || is_object) heap.add_any_interface(proxy);
}

void Sources::introduce_bean(const Point& point, const AdvisedClass& bean, Type type,
                             Certainty certainty) {
  const auto interfaces = program_.ancestry(*bean.type).interfaces();
  const Class* wanted = program_.find(type);
  const bool needs_class = certainty == Certainty::Declared && wanted != nullptr &&
                           !wanted->is_interface() && type != program_.types().object();
  // Markers and a framework's callbacks are no reason to proxy by interface.
  const bool has_interface = std::ranges::any_of(interfaces, [&](const Class* each) {
    return each == wanted || (each->id && !each->methods.empty());
  });
  const Form form = needs_class
                        ? Form::Subclass
                        : bean.form.value_or(has_interface ? Form::Interface : Form::Subclass);
  if (kind_with(*point.rule, form) == nullptr) return;
  points_to::Heap& heap = point.analysis->heap();
  const ObjectId proxy = make(point, form, bean.type->type, bean.type);
  if (form == Form::Subclass) heap.add_supertype(proxy, bean.type->type);
  for (const Class* interface : interfaces) heap.add_supertype(proxy, interface->type);
}

ObjectId Sources::make(const Point& point, Form form, Type key, const Class* target) {
  return points_to::remembered(made_, {point.variable, key}, [&] {
    const ProxyKind* kind = kind_with(*point.rule, form);
    HeapObject object{HeapObject::Kind::Generated, program_.types().object()};
    object.answers = point.answers;
    for (const std::string& name : kind->supertypes) {
      object.supertypes.push_back(program_.types().reference(name));
    }
    const ObjectId id = point.analysis->heap().add(std::move(object));
    point.analysis->graph().add(point.variable, id);
    objects_.insert(id);
    proxies_[id] = {point.rule, kind, point.site, point.variable, target};
    return id;
  });
}

}  // namespace proxyc::check
