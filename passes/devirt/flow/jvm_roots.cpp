#include "passes/devirt/flow/jvm_roots.h"

namespace proxyc::devirt {
namespace {

constexpr std::string_view kInstantiated[] = {
    "java/lang/AbstractMethodError",
    "java/lang/ArithmeticException",
    "java/lang/ArrayIndexOutOfBoundsException",
    "java/lang/ArrayStoreException",
    "java/lang/Boolean",
    "java/lang/Byte",
    "java/lang/Character",
    "java/lang/Class",
    "java/lang/ClassCastException",
    "java/lang/ClassFormatError",
    "java/lang/Double",
    "java/lang/ExceptionInInitializerError",
    "java/lang/Float",
    "java/lang/IllegalAccessError",
    "java/lang/IllegalMonitorStateException",
    "java/lang/IncompatibleClassChangeError",
    "java/lang/Integer",
    "java/lang/Long",
    "java/lang/NegativeArraySizeException",
    "java/lang/NoClassDefFoundError",
    "java/lang/NoSuchFieldError",
    "java/lang/NoSuchMethodError",
    "java/lang/NullPointerException",
    "java/lang/OutOfMemoryError",
    "java/lang/Short",
    "java/lang/StackOverflowError",
    "java/lang/StackTraceElement",
    "java/lang/String",
    "java/lang/Thread",
    "java/lang/ThreadGroup",
    "java/lang/UnsatisfiedLinkError",
    "java/lang/UnsupportedClassVersionError",
    "java/lang/VerifyError",
    "java/lang/reflect/InvocationTargetException",
};

constexpr MemberRef kCalled[] = {
    {"java/lang/System", "initializeSystemClass", "()V"},
    {"java/lang/System", "initPhase1", "()V"},
    {"java/lang/System", "initPhase2", "(ZZ)I"},
    {"java/lang/System", "initPhase3", "()V"},
    {"java/lang/Shutdown", "shutdown", "()V"},
    {"java/lang/ClassLoader", "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;"},
    {"java/lang/Object", "finalize", "()V"},
    {"java/lang/ThreadGroup", "<init>", "()V"},
    {"java/lang/Thread", "<init>", "(Ljava/lang/ThreadGroup;Ljava/lang/String;)V"},
    {"java/lang/Thread", "run", "()V"},
    {"java/lang/Thread", "exit", "()V"},
    {"java/lang/Thread", "dispatchUncaughtException", "(Ljava/lang/Throwable;)V"},
    {"java/lang/reflect/InvocationHandler", "invoke",
     "(Ljava/lang/Object;Ljava/lang/reflect/Method;[Ljava/lang/Object;)Ljava/lang/Object;"},
    {"jdk/internal/vm/Continuation", "enter", "(Ljdk/internal/vm/Continuation;Z)V"},
};

constexpr MemberRef kSet[] = {
    {"java/lang/System", "in", "Ljava/io/InputStream;"},
    {"java/lang/System", "out", "Ljava/io/PrintStream;"},
    {"java/lang/System", "err", "Ljava/io/PrintStream;"},
    {"java/lang/Class", "classLoader", "Ljava/lang/ClassLoader;"},
};

}  // namespace

std::span<const std::string_view> classes_that_the_jvm_instantiates() {
  return kInstantiated;
}

std::span<const MemberRef> methods_that_the_jvm_calls() {
  return kCalled;
}

std::span<const MemberRef> fields_that_the_jvm_sets() {
  return kSet;
}

}  // namespace proxyc::devirt
