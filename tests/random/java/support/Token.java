package support;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;

/** Names a type only in the generic signature of an anonymous subclass. */
public abstract class Token<T> {
  protected Token() {}

  public final Type type() {
    return ((ParameterizedType) getClass().getGenericSuperclass()).getActualTypeArguments()[0];
  }
}
