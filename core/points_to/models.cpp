// The constraints of a model, at one call site.
#include <algorithm>

#include "core/points_to/points_to.h"
#include "core/program/subtyping.h"

namespace proxyc::points_to {

class ModelRun {
 public:
  ModelRun(PointsTo& analysis, InstanceSite site, const Method& method,
           const Activation& activation)
      : analysis_(analysis),
        graph_(analysis.graph_),
        types_(analysis.program_.types()),
        cause_{site, EdgeKind::Modelled},
        method_(method),
        activation_(activation),
        result_type_(types_.signature(method.descriptor).result) {}

  void run(const FlowModel& model) {
    for (const FlowModel::Made& made : model.made) {
      made_.emplace(made.name, make(types_.reference(made.type)));
    }
    const auto gives_result = [](const ModelFlow& flow) {
      return flow.to && flow.to->kind == Term::Kind::Result;
    };
    is_result_given_ = model.is_partial || std::ranges::any_of(model.flows, gives_result);
    if (model.is_partial) analysis_.heap_.add_unknown(activation_.result, result_type_);
    for (const ModelFlow& flow : model.flows) {
      const SetId from = evaluate(flow.from);
      if (!flow.to) continue;
      if (gives_result(flow)) {
        analysis_.heap_.filter(from, activation_.result, result_type_, cause_);
      } else {
        analysis_.store_slot(evaluate(flow.to->parts.front()), flow.to->name, from, cause_);
      }
    }
    if (!is_result_given_) analysis_.heap_.add_unknown(activation_.result, result_type_);
  }

 private:
  SetId make(Type type) {
    const SetId variable = graph_.add_variable();
    graph_.add(variable, analysis_.heap_.add({HeapObject::Kind::Modelled, type, true}));
    return variable;
  }

  /// A result whose slots are named, and which is not said to be anything else, is a new holder.
  SetId result() {
    if (!std::exchange(is_result_given_, true) && activation_.result) {
      graph_.include(make(result_type_), activation_.result);
    }
    return activation_.result;
  }

  SetId evaluate(const Term& term) {
    switch (term.kind) {
      case Term::Kind::Operand: {
        const auto index =
            term.operand.index(method_.has_receiver(), activation_.parameters.size());
        return index ? activation_.parameters[*index] : SetId();
      }
      case Term::Kind::Result: return result();
      case Term::Kind::Made: return made_.at(term.name);
      case Term::Kind::Slot: {
        const SetId contents = graph_.add_variable();
        analysis_.load_slot(evaluate(term.parts.front()), term.name, contents, cause_);
        return contents;
      }
      case Term::Kind::Filter: return filter(evaluate(term.parts[0]), evaluate(term.parts[1]));
      default: return call(term);
    }
  }

  SetId filter(SetId candidates, SetId predicates) {
    const SetId accepted = graph_.add_variable();
    graph_.watch_each(predicates, [&analysis = analysis_, candidates, accepted](ObjectId id) {
      SetId narrow = candidates;
      for (const TypeFact fact : analysis.heap_[id].accepted) {
        narrow = analysis.heap_.narrowed(narrow, fact);
      }
      analysis.graph_.include(narrow, accepted);
    });
    return accepted;
  }

  SetId call(const Term& term) {
    std::vector<SetId> operands;
    for (const Term& part : term.parts) operands.push_back(evaluate(part));
    return analysis_.call_by_name(cause_.site, term.name, std::move(operands));
  }

  PointsTo& analysis_;
  FlowGraph& graph_;
  const Types& types_;
  const Cause cause_;
  const Method& method_;
  const Activation& activation_;
  const Type result_type_;
  std::map<std::string_view, SetId> made_;
  bool is_result_given_ = false;
};

/// Calls that a model makes keep its site, so models that call one another come to an end.
const Activation& PointsTo::run_model(InstanceSite site, const Method& method,
                                      const FlowModel& model) {
  return *remembered(runs_, {site.instance, site.position, &method}, [&] {
    const Activation& activation = activations_.emplace_back(activation_for(method));
    ModelRun(*this, site, method, activation).run(model);
    return &activation;
  });
}

/// A collection whose class is read keeps its elements in fields, so a model has to ask it for
/// them.
void PointsTo::load_own_elements(ObjectId container, SetId to, InstanceSite site) {
  const HeapObject& object = heap_[container];
  const Class* type = object.exact_class;
  if (type == nullptr || type->source == Source::Jdk) return;
  const SetId elements = remembered(own_elements_, container, [&] {
    const auto is_a = [&](std::string_view name) {
      return is_subtype(program_, object.type, name) == Answer::Yes;
    };
    const SetId self = graph_.add_variable();
    graph_.add(self, container);
    if (is_a("java/util/List") || is_a("java/util/Map"))
      return call_by_name(site, "get", {self, SetId()});
    if (is_a("java/lang/Iterable")) {
      return call_by_name(site, "next", {call_by_name(site, "iterator", {self})});
    }
    return is_a("java/util/Iterator") ? call_by_name(site, "next", {self}) : SetId();
  });
  graph_.include(elements, to, {site, EdgeKind::Modelled});
}

}  // namespace proxyc::points_to
