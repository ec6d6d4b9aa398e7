package lib;

import java.io.IOException;
import java.net.Socket;
import java.util.List;

/** A library. Nothing here is run. */
public class Remote {
  private static final ThreadLocal<String> USER = new ThreadLocal<>();
  private static final ThreadLocal<StringBuilder> BUFFER = new ThreadLocal<>();
  private static int calls;
  private int sent;

  /** Has no implementation in sight. */
  public interface Store {
    String find(String id);

    int saveAll(List<String> rows);

    String read(String id) throws IOException;
  }

  /** A bean of the library's. */
  public static class Request {
    private int page;

    public void setPage(int page) {
      this.page = page;
    }

    public int getPage() {
      return page;
    }
  }

  public static String fetch(String id) {
    calls++;
    try (Socket socket = new Socket()) {
      return id + socket.getInputStream().read();
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  public String send(Request request) {
    sent++;
    return fetch("page " + request.getPage());
  }

  public static void logIn(String name) {
    USER.set(name);
  }

  public static String user() {
    return USER.get();
  }

  public static String buffered(String text) {
    if (BUFFER.get() == null) {
      BUFFER.set(new StringBuilder());
    }
    return BUFFER.get().append(text).toString();
  }

  public static void closeQuietly(AutoCloseable resource) {
    try {
      resource.close();
    } catch (Exception e) {
      calls--;
    }
  }
}
