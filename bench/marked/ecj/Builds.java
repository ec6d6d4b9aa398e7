package marked;

import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** Application code whose futures come out of ecj and go back into it. */
public final class Builds {
  private Builds() {}

  public static boolean compileAll(List<String> commands, PrintWriter log) {
    List<Boolean> outcomes = new ArrayList<>();
    for (String command : commands) {
      outcomes.add(Async.invoke(BatchCompiler.compile(command, log, log, null)));
    }
    return !outcomes.contains(false);
  }

  public static char[] qualify(char[][] packageName, char[][] typeName) {
    char[] prefix = Async.invoke(CharOperation.concatWith(packageName, '.'));
    char[] suffix = Async.invoke(CharOperation.concatWith(typeName, '$'));
    return packageName.length == 0 ? suffix : CharOperation.concat(prefix, suffix, '.');
  }

  public static String describe(char[][] name, boolean verbose) {
    String full = Lazy.invoke(CharOperation.toString(name));
    return verbose ? full : name.length + " parts";
  }
}
