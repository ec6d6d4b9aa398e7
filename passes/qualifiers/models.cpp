#include "passes/qualifiers/models.h"

#include <map>

namespace proxyc::qualifiers {
namespace {

class ModelRun {
 public:
  ModelRun(Cells& cells, const Method& method, std::span<const CellId> operands, CellId result)
      : cells_(cells), method_(method), operands_(operands), result_(result) {}

  void run(const ModelFlow& flow) {
    const CellId from = evaluate(flow.from);
    if (!flow.to || !from) return;
    if (flow.to->kind == Term::Kind::Slot) {
      cells_.flow(from, evaluate(flow.to->parts.front()), Move::Store, &method_);
    } else {
      cells_.flow(from, evaluate(*flow.to));
    }
  }

 private:
  CellId evaluate(const Term& term) {
    switch (term.kind) {
      case Term::Kind::Operand: {
        const auto index = term.operand.index(method_.has_receiver(), operands_.size());
        return index ? operands_[*index] : CellId();
      }
      case Term::Kind::Result: return result_;
      case Term::Kind::Made: {
        const auto [entry, is_new] = made_.try_emplace(term.name);
        return is_new ? entry->second = cells_.make() : entry->second;
      }
      case Term::Kind::Filter: return evaluate(term.parts.front());
      default: return take_out(term);
    }
  }

  /// A function that a library has made, such as `Function.identity()`, may give its argument back.
  bool is_from_library(const Term& function) const {
    const Body& body = cells_.body;
    const auto values = body.operands(cells_.position);
    const auto index = function.operand.index(method_.has_receiver(), values.size());
    if (function.kind != Term::Kind::Operand || !index ||
        body.at(cells_.position).op == Op::invokedynamic)
      return false;
    const ValueId made = body.identity(values[*index]);
    if (!body.is_result_of(made, Op::invokestatic)) return false;
    const Method* maker = cells_.context.inputs.links.at(body, body.values[made].position).method;
    return maker == nullptr || !maker->id;
  }

  /// What a slot holds, or a function gives.
  CellId take_out(const Term& term) {
    // A container that compares its elements hands none of them to a function.
    if (term.kind == Term::Kind::Call && (term.name == "equals" || term.name == "containsKey"))
      return {};
    const CellId holder = evaluate(term.parts.front());
    if (!holder) return {};
    const CellId content = cells_.make();
    for (const Term& part : std::span(term.parts).subspan(1)) {
      const CellId argument = evaluate(part);
      cells_.flow(argument, holder, Move::Pass, &method_);
      if (is_from_library(term.parts.front())) cells_.flow(argument, content);
    }
    cells_.flow(holder, content, Move::Load, &method_);
    return content;
  }

  Cells& cells_;
  const Method& method_;
  std::span<const CellId> operands_;
  CellId result_;
  std::map<std::string_view, CellId> made_;
};

}  // namespace

void apply_model(Cells& cells, const FlowModel& model, const Method& method,
                 std::span<const CellId> operands, CellId result) {
  ModelRun run(cells, method, operands, result);
  for (const ModelFlow& flow : model.flows) run.run(flow);
}

}  // namespace proxyc::qualifiers
