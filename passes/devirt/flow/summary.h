// What a method does with references, in a form that every flow analysis reads. It is far smaller
// than the IR, which is dropped, so that a whole JDK fits in little memory.
#pragma once

#include <memory>
#include <vector>

#include "core/calls/callee.h"
#include "core/ir/body.h"
#include "core/models/models.h"
#include "core/program/program.h"

namespace proxyc::devirt {

/// A reference in minimal SSA form.
using SummaryNodeId = Id<struct SummaryNodeTag>;

struct SummaryNode {
  Type type;
  ValueId value;          ///< Its origin in the IR, if it has one.
  bool is_exact = false;  ///< The type has no subtypes, so no flow need be followed into it.
};

/// A place that the whole program shares, because the JVM moves objects through it.
enum class JvmChannel : std::uint8_t {
  Thrown,
  Loaded,     ///< What dynamic loading makes: the paper's `dynnew`.
  Provided,   ///< That, and what the JDK loads for itself or as a service.
  Reflected,  ///< The results of methods that are called by reflection.
  Raw,        ///< Fields that are accessed by Unsafe, a handle or reflection.
};
inline constexpr std::size_t kChannels = 5;

struct Statement {
  enum class Kind : std::uint8_t {
    // These define `node`.
    Parameter,
    New,
    Same,  ///< As `from`.
    Cast,
    Load,
    LoadElement,
    Receive,  ///< From the channel.
    Opaque,   ///< Any object of the node's type.

    Join,  ///< `from` flows into `node`.
    Store,
    StoreElement,  ///< `from` flows into the array `node`.
    Send,
    Return,
    Call,

    Initialize,  ///< The class.
    Name,        ///< Reflection may instantiate the class, into the channel.
    Serve,       ///< The providers of the class may be.
    Expose,      ///< The JVM or reflection may call the method.
    ExposeField,
  };

  Kind kind;
  JvmChannel channel = JvmChannel::Thrown;
  SummaryNodeId node;
  SummaryNodeId from;
  union {
    const Class* type = nullptr;  ///< For New, only that of a lambda.
    std::uint32_t index;          ///< Of a parameter or a call.
    const Field* field;
    const Method* method;
  };
};

struct CallSummary {
  const Method* method = nullptr;  ///< As resolved. Null if a class is missing.
  Type declared;                   ///< The class that a virtual call names.
  Slice operands;                  ///< The receiver first; none for a primitive or null.
  SummaryNodeId result;
  std::uint16_t position = 0;
  bool is_dispatched = false;  ///< The target depends on the receiver.
  bool is_site = false;        ///< It is an `invokevirtual` or `invokeinterface` of the bytecode.
};

struct LambdaClass;

struct MethodSummary {
  IdVector<SummaryNodeId, SummaryNode> nodes;
  std::vector<Statement> statements;
  std::vector<CallSummary> calls;
  std::vector<SummaryNodeId> operands;
  std::vector<LambdaClass> lambdas;

  SummaryNodeId receiver(const CallSummary& call) const { return operands[call.operands.first]; }
};

/// The class that the JVM would make for one lambda expression.
struct LambdaClass {
  std::unique_ptr<Class> type;
  std::vector<MethodSummary> methods;
};

/// Throws an InputError that names the method.
MethodSummary summarize(const Program& program, const Models& models, const Method& method);

/// Whether the class is the one of a LambdaClass.
bool is_lambda(const Class& type);

/// Like Program::find, for a class that may well be absent and is not to count as missing.
const Class* find_optional(const Program& program, std::string_view name);

/// Whether a final class, or an array of one or of a primitive.
bool is_exact(const Program& program, Type type);

/// The declared types of a method's operands, the receiver first.
std::vector<Type> operand_types(const Types& types, const Method& method);

/// Appends to a summary.
class SummaryWriter {
 public:
  using Kind = Statement::Kind;

  explicit SummaryWriter(const Program& program) : program(program) {}

  /// None unless the type is a reference.
  SummaryNodeId node(Type type, ValueId value = {});

  /// Drops a statement that lacks a node that it needs, or that could add nothing to an exact one.
  void add(const Statement& statement);

  /// Adds a statement that defines a new node.
  SummaryNodeId define(Type type, Statement statement);

  void call(CallSummary call, std::span<const SummaryNodeId> operands);

  /// A virtual call that is not in the bytecode.
  void call_virtual(const MemberRef& callee, std::span<const SummaryNodeId> operands,
                    SummaryNodeId result = {});

  MethodSummary finish();

  const Program& program;
  MethodSummary summary;
};

}  // namespace proxyc::devirt
